#include "wrapper/scan/made_terms.hpp"

#include <fmt/core.h>

#include "drivers/base/error.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/place.hpp"
#include "wrapper/eval/meaning.hpp"

namespace cw::scan {
namespace {

std::optional<std::string> fault_of(const mapping::Template& shape, const rdf::Term& term) {
  if (!shape.literal) {
    std::optional<std::string> fault = rdf::iri_fault(term.text);
    if (!fault && !shape.base.empty() && !rdf::percent_decode(term.text))
      fault = "a % in it lacks its two hex digits";
    return fault ? std::optional("no IRI: " + *fault) : std::nullopt;
  }
  if (!shape.literal->checked) return std::nullopt;
  const eval::Meaning meaning = eval::meaning_of(term);
  const auto* unknown = std::get_if<eval::Unknown>(&meaning);
  if (unknown == nullptr || !unknown->ill_typed) return std::nullopt;
  return "no <" + term.datatype + ">";
}

}  // namespace

rdf::Term fill(const mapping::Template& shape, const db::Table& table,
               const std::function<const db::Field&(size_t)>& field_for) {
  mapping::Values values;
  values.reserve(shape.columns.size());
  std::string scratch;
  for (size_t i = 0; i < shape.columns.size(); ++i) {
    const db::Type type = table.columns[shape.columns[i].column].type;
    values.emplace_back(
        mapping::lexical_of(mapping::natural_type(type), field_for(i), scratch).text);
  }
  rdf::Term term = shape.make(values);
  const std::optional<std::string> fault = shape.is_plain() ? std::nullopt : fault_of(shape, term);
  if (!fault) return term;
  throw Error(fmt::format("data error: the mapping makes \"{}\" of {}.{}, and that is {}",
                          rdf::excerpt(term.is_iri() && shape.raw ? values[0] : term.text),
                          table.label(), table.columns[shape.columns[0].column].name, *fault));
}

}  // namespace cw::scan
