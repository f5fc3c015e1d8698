#include "wrapper/scan/terms.hpp"

#include <algorithm>

namespace cw::scan {

using mapping::ColumnRef;

std::optional<rdf::Term> FetchedRow::node(const mapping::NodeMap& map) const {
  std::string scratch;
  for (const mapping::Template& choice : map.choices) {
    const auto is_null = [&](ColumnRef column) { return fields[scan.slot(column)].is_null(); };
    if (std::ranges::any_of(choice.columns, is_null)) continue;
    std::string text = choice.texts[0];
    for (size_t i = 0; i < choice.columns.size(); ++i) {
      const ColumnRef column = choice.columns[i];
      const db::Type type =
          view.relations[scan.relation_at(column.atom)].table.columns[column.column].type;
      choice.append_value(
          text, mapping::lexical_of(mapping::natural_type(type), fields[scan.slot(column)], scratch)
                    .text);
      text += choice.texts[i + 1];
    }
    return choice.blank ? rdf::blank(text) : rdf::iri(text);
  }
  return std::nullopt;
}

std::optional<rdf::Term> FetchedRow::term(const mapping::TermMap& map, Misfits& misfits) const {
  if (const auto* constant = std::get_if<rdf::Term>(&map)) return *constant;
  if (const auto* node_map = std::get_if<mapping::NodeMap>(&map)) return node(*node_map);
  const ColumnRef column = std::get<mapping::LiteralMap>(map).column;
  const db::Field& field = fields[scan.slot(column)];
  if (field.is_null()) return std::nullopt;
  const size_t relation = scan.relation_at(column.atom);
  const mapping::LiteralType& type = view.relations[relation].types[column.column];
  std::string scratch;
  const mapping::Lexical lexical = mapping::lexical_of(type, field, scratch);
  if (!lexical.fits) misfits.add(relation, column.column, lexical.text, [&] { return name(); });
  return mapping::literal_of(type, lexical);
}

std::optional<rdf::Quad> FetchedRow::triple(const mapping::Rule& rule, Misfits& misfits) const {
  for (const size_t column : rule.required) {
    if (fields[scan.slot({0, static_cast<std::uint32_t>(column)})].is_null()) return std::nullopt;
  }
  std::optional<rdf::Term> subject = term(rule.subject, misfits);
  std::optional<rdf::Term> object = term(rule.object, misfits);
  if (!subject || !object) return std::nullopt;
  return rdf::Quad{std::move(*subject), rule.predicate, std::move(*object)};
}

std::string FetchedRow::name() const {
  const auto* map = std::get_if<mapping::NodeMap>(&scan.rules[0].subject);
  const std::optional<rdf::Term> row = map != nullptr ? node(*map) : std::nullopt;
  return row && row->is_iri() ? "<" + row->text + ">" : "a row without a key";
}

}  // namespace cw::scan
