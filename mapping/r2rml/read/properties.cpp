#include "mapping/r2rml/read/properties.hpp"

#include <fmt/core.h>

#include <set>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::mapping::r2rml {
namespace {

const std::vector<std::string>& known_properties() {
  static const std::vector<std::string> names{
      "child",     "class",        "column",        "constant",           "datatype",
      "graph",     "graphMap",     "joinCondition", "inverseExpression",  "language",
      "object",    "objectMap",    "logicalTable",  "parentTriplesMap",   "parent",
      "predicate", "predicateMap", "sqlQuery",      "predicateObjectMap", "sqlVersion",
      "subject",   "subjectMap",   "tableName",     "template",           "termType"};
  return names;
}

std::string shown(std::string_view property) {
  return (property.starts_with("cw:") ? "" : "rr:") + std::string(property);
}

bool marks_triples_map(const rdf::Quad& quad, std::string_view name) {
  return is_one_of(name, {"logicalTable", "subject", "subjectMap", "predicateObjectMap"}) ||
         (quad.predicate.is(rdf::type) && quad.object.is(std::string(rr_space) + "TriplesMap"));
}

}  // namespace

Properties::Properties(const rdf::Document& document, const std::string& file, const Warn& warn) {
  std::map<rdf::Term, unsigned> first_lines;
  std::set<rdf::Term> maps;
  std::set<std::string> unknown;
  for (const auto& [quad, place] : document.statements) {
    const std::string& property = quad.predicate.text;
    std::string name;
    if (property.starts_with(vocab::ns)) name = "cw:" + property.substr(vocab::ns.size());
    if (property.starts_with(rr_space)) {
      name = property.substr(rr_space.size());
      if (!contains(known_properties(), name) && unknown.insert(name).second) {
        warn(fmt::format("{}:{}: R2RML has no rr:{}, so it is ignored. Did you mean rr:{}?", file,
                         place.line, name, nearest(name, known_properties())));
      }
    }
    const unsigned line = first_lines.try_emplace(quad.subject, place.line).first->second;
    if (marks_triples_map(quad, name) && maps.insert(quad.subject).second)
      triples_maps_.emplace_back(quad.subject, line);
    std::vector<rdf::Term>& values = values_[{quad.subject, name}];
    if (!name.empty() && !contains(values, quad.object)) values.push_back(quad.object);
  }
}

std::vector<rdf::Term> Properties::all(const rdf::Term& node, std::string_view property) const {
  const auto found = values_.find({node, std::string(property)});
  return found == values_.end() ? std::vector<rdf::Term>() : found->second;
}

std::optional<rdf::Term> Properties::one(const rdf::Term& node, std::string_view property) const {
  std::vector<rdf::Term> values = all(node, property);
  if (values.size() > 1)
    throw Error(
        fmt::format("{} is given {} times, where one is allowed", shown(property), values.size()));
  return values.empty() ? std::nullopt : std::optional(std::move(values[0]));
}

std::optional<std::string> Properties::text(const rdf::Term& node,
                                            std::string_view property) const {
  const std::optional<rdf::Term> value = one(node, property);
  if (value && !value->is_literal()) throw Error(shown(property) + " takes a string");
  return value ? std::optional(value->text) : std::nullopt;
}

std::optional<std::string> Properties::iri(const rdf::Term& node, std::string_view property) const {
  const std::optional<rdf::Term> value = one(node, property);
  if (value && !value->is_iri()) throw Error(shown(property) + " takes an IRI");
  return value ? std::optional(value->text) : std::nullopt;
}

}  // namespace cw::mapping::r2rml
