#include "wrapper/scan/terms.hpp"

#include <algorithm>

#include "wrapper/scan/made_terms.hpp"

namespace cw::scan {

using mapping::ColumnRef;

bool FetchedRow::has(std::span<const ColumnRef> columns) const {
  return std::ranges::none_of(
      columns, [&](ColumnRef column) { return fields[scan.slot(column)].is_null(); });
}

bool FetchedRow::has(const mapping::TermMap& map) const {
  if (const auto* literal = std::get_if<mapping::LiteralMap>(&map))
    return has(std::span(&literal->column, 1));
  const auto* node_map = std::get_if<mapping::NodeMap>(&map);
  return node_map == nullptr ||
         std::ranges::any_of(node_map->choices,
                             [&](const mapping::Template& choice) { return has(choice.columns); });
}

rdf::Term FetchedRow::fill(const mapping::Template& shape) const {
  return scan::fill(
      shape, view.relations[scan.relation_at(shape.columns[0].atom)].table,
      [&](size_t i) -> const db::Field& { return fields[scan.slot(shape.columns[i])]; });
}

std::optional<rdf::Term> FetchedRow::node(const mapping::NodeMap& map) const {
  for (const mapping::Template& choice : map.choices) {
    if (has(choice.columns)) return fill(choice);
  }
  return std::nullopt;
}

rdf::Term FetchedRow::term(const mapping::TermMap& map, Misfits& misfits) const {
  if (const auto* constant = std::get_if<rdf::Term>(&map)) return *constant;
  if (const auto* node_map = std::get_if<mapping::NodeMap>(&map))
    return node(*node_map).value_or(rdf::Term());
  const ColumnRef column = std::get<mapping::LiteralMap>(map).column;
  const size_t relation = scan.relation_at(column.atom);
  const mapping::LiteralType& type = view.relations[relation].types[column.column];
  std::string scratch;
  const mapping::Lexical lexical = mapping::lexical_of(type, fields[scan.slot(column)], scratch);
  if (!lexical.fits) misfits.add(relation, column.column, lexical.text, [&] { return name(); });
  return mapping::literal_of(type, lexical);
}

std::optional<rdf::Quad> FetchedRow::triple(const mapping::Rule& rule, Misfits& misfits) const {
  if (!has(rule.required) ||
      !std::ranges::all_of(rule.terms(), [&](const mapping::TermMap* map) { return has(*map); }))
    return std::nullopt;
  rdf::Quad quad{term(rule.subject, misfits), term(rule.predicate, misfits),
                 term(rule.object, misfits)};
  if (rule.graph) quad.graph = term(*rule.graph, misfits);
  if (quad.graph == mapping::default_graph()) quad.graph.reset();
  return quad;
}

std::string FetchedRow::name() const {
  const auto* map = std::get_if<mapping::NodeMap>(&scan.rules[0].subject);
  const std::optional<rdf::Term> row = map != nullptr ? node(*map) : std::nullopt;
  return row && row->is_iri() ? "<" + row->text + ">" : "a row without a key";
}

}  // namespace cw::scan
