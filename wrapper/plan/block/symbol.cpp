#include "wrapper/plan/block/symbol.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/integer_types.hpp"

namespace cw::plan {

std::optional<Symbol> unlabelled(const Symbol& symbol) {
  if (symbol.node == nullptr || symbol.shape != literal_shape) return std::nullopt;
  const mapping::Template& text = symbol.node->choices[0];
  if (text.texts != std::vector<std::string>(2)) return std::nullopt;
  const Symbol value{.atom = symbol.atom, .column = text.columns[0].column};
  return value.is_natural() ? std::optional(value) : std::nullopt;
}

// A value that doesn't fit an integer column is a string there, and might be a decimal here.
std::optional<Symbol> as_number(const Symbol& symbol) {
  std::optional<Symbol> value = unlabelled(symbol);
  if (!value ||
      (value->type().form != db::Type::integer && value->type().form != db::Type::decimal))
    return std::nullopt;
  const std::string datatype =
      symbol.node->choices[0].literal.value_or(mapping::LiteralForm()).datatype;
  const bool whole = datatype == xsd::integer ||
                     std::ranges::any_of(mapping::integer_types, [&](const auto& type) {
                       return datatype == std::string(xsd::ns).append(type.name);
                     });
  const bool exact =
      datatype == xsd::decimal && value->atom.comparisons().readings(value->operand()).size() == 1;
  return whole || exact ? value : std::nullopt;
}

}  // namespace cw::plan
