#include "ak/logic/classify/value_concepts.hpp"

#include <cmath>

#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

// A double tells apart all numbers that are written in this many characters.
constexpr size_t longest_exact_number = 15;
constexpr double endless = HUGE_VAL;

// The 64-bit types are not here, since a double can't hold their limits.
const std::map<std::string_view, std::pair<double, double>> integer_types{
    {"integer", {-endless, endless}},    {"nonNegativeInteger", {0, endless}},
    {"positiveInteger", {1, endless}},   {"nonPositiveInteger", {-endless, 0}},
    {"negativeInteger", {-endless, -1}}, {"int", {INT32_MIN, INT32_MAX}},
    {"short", {INT16_MIN, INT16_MAX}},   {"byte", {INT8_MIN, INT8_MAX}},
    {"unsignedInt", {0, UINT32_MAX}},    {"unsignedShort", {0, UINT16_MAX}},
    {"unsignedByte", {0, UINT8_MAX}}};

const std::map<std::string_view, std::string_view> base_types{
    {"integer", "decimal"},         {"long", "integer"},           {"unsignedLong", "integer"},
    {"normalizedString", "string"}, {"token", "normalizedString"}, {"language", "token"},
    {"NMTOKEN", "token"},           {"Name", "NMTOKEN"},           {"NCName", "Name"},
    {"dateTimeStamp", "dateTime"}};

std::string_view xsd_name(std::string_view type) {
  return type.starts_with(xsd::ns) ? type.substr(xsd::ns.size()) : std::string_view();
}

bool is_integer_type(std::string_view type) {
  return integer_types.contains(xsd_name(type)) ||
         is_one_of(xsd_name(type), {"long", "unsignedLong"});
}

std::optional<double> number_of(const rdf::Term& term) {
  const bool is_float = xsd_name(term.datatype) == "float";
  if (!is_float && !is_integer_type(term.datatype) &&
      !is_one_of(term.datatype, {xsd::decimal, xsd::double_type}))
    return {};
  std::string_view text = trim(term.text);
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::optional<double> value = read_number<double>(text);
  if (!value || text.size() > longest_exact_number || !(std::abs(*value) < 1e15)) return {};
  return is_float ? static_cast<float>(*value) : *value;
}

}  // namespace

template <typename Key>
std::pair<ConceptId, bool> ValueConcepts::intern(std::map<Key, ConceptId>& known, const Key& key) {
  const auto [place, added] = known.try_emplace(key);
  if (added) place->second = form_.fresh();
  return {place->second, added};
}

ConceptId ValueConcepts::bound(Bounds& bounds, double value, bool is_strict) {
  return intern(bounds, {value, is_strict}).first;
}

ConceptId ValueConcepts::datatype(const std::string& name) {
  if (name == rdfs::literal) return top;
  const auto [id, added] = intern(datatypes_, name);
  const auto base = base_types.find(xsd_name(name));
  if (added && base != base_types.end())
    form_.include(id, datatype(std::string(xsd::ns) + std::string(base->second)));
  return id;
}

ConceptId ValueConcepts::facet(const std::string& type, const owl::DataRange::Facet& facet) {
  const bool is_lower = is_one_of(facet.name, {"minInclusive", "minExclusive"});
  const bool is_upper = is_one_of(facet.name, {"maxInclusive", "maxExclusive"});
  const std::optional<double> number = number_of(facet.value);
  if (!number || (!is_lower && !is_upper)) return intern(facets_, {facet.name, facet.value}).first;
  const bool is_strict = facet.name.ends_with("Exclusive");
  const double value = is_lower ? *number : -*number;
  Bounds& bounds = is_lower ? lower_ : upper_;
  if (!is_integer_type(type)) return bound(bounds, value, is_strict);
  return bound(bounds, is_strict ? std::floor(value) + 1 : std::ceil(value), false);
}

std::vector<ConceptId> ValueConcepts::conditions(const owl::DataRange& range) {
  const std::string& type = range.datatype;
  std::vector<ConceptId> result;
  if (const auto limits = integer_types.find(xsd_name(type)); limits != integer_types.end()) {
    const auto [least, most] = limits->second;
    result.push_back(datatype(std::string(xsd::integer)));
    if (std::isfinite(least)) result.push_back(bound(lower_, least, false));
    if (std::isfinite(most)) result.push_back(bound(upper_, -most, false));
  } else {
    result.push_back(datatype(type));
  }
  for (const auto& each : range.facets) result.push_back(facet(type, each));
  return result;
}

ConceptId ValueConcepts::literal(const rdf::Term& value) {
  const auto [id, added] = intern(literals_, value);
  if (!added) return id;
  std::string type = value.datatype;
  if (type.empty()) type = value.language.empty() ? xsd::string : rdf::lang_string;
  for (const ConceptId above : conditions({.datatype = type})) form_.include(id, above);
  if (const std::optional<double> number = number_of(value)) {
    form_.include(id, bound(lower_, *number, false));
    form_.include(id, bound(upper_, -*number, false));
  }
  return id;
}

void ValueConcepts::finish() {
  for (const Bounds* bounds : {&lower_, &upper_}) {
    ConceptId looser = top;
    for (const auto& [limit, id] : *bounds) form_.include(id, std::exchange(looser, id));
  }
}

}  // namespace cw::ak
