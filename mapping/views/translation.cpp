#include "mapping/views/translation.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::mapping {
namespace {

Template over(const db::Key& key, std::uint32_t atom, std::vector<std::string> texts, bool blank) {
  Template result{std::move(texts), {}, blank};
  result.texts.emplace_back();
  for (const size_t column : key)
    result.columns.push_back({atom, static_cast<std::uint32_t>(column)});
  return result;
}

Template named_row(const db::Table& table, const Names& names, std::uint32_t atom) {
  std::vector<std::string> texts;
  for (const std::string& name : table.names_of(table.primary_key)) {
    texts.push_back((texts.empty() ? names.rows(table) : ";") + rdf::iri_safe(name) + "=");
  }
  return over(table.primary_key, atom, std::move(texts), false);
}

Template unnamed_row(const Relation& relation, size_t index, const Names& names,
                     std::uint32_t atom) {
  std::vector<std::string> texts(relation.identity.size(), "_");
  texts[0] = relation.surrogate ? names.rows(relation.table) + "BLANKKEY="
                                : "t" + std::to_string(index + 1) + "_";
  return over(relation.identity, atom, std::move(texts), !relation.surrogate);
}

NodeMap row_of(const Translation& t, size_t index, std::uint32_t atom) {
  const Relation& relation = t.relations[index];
  NodeMap row;
  if (!relation.table.primary_key.empty())
    row.choices.push_back(named_row(relation.table, t.names, atom));
  if (!relation.identity.empty())
    row.choices.push_back(unnamed_row(relation, index, t.names, atom));
  return row;
}

}  // namespace

NodeMap Translation::row() const {
  return row_of(*this, index, 0);
}

// A row that is found by its primary key has no NULL in it.
NodeMap Translation::linked_row(const Link& link) const {
  NodeMap linked = row_of(*this, link.target, 1);
  const db::Key& key = target(link).primary_key;
  const auto is_matched = [&](size_t column) { return contains(link.target_columns, column); };
  if (std::all_of(key.begin(), key.end(), is_matched)) linked.choices.resize(1);
  return linked;
}

size_t Translation::links_over(const Link& link) const {
  return std::count_if(relation().links.begin(), relation().links.end(),
                       [&](const Link& other) { return other.columns == link.columns; });
}

// Each axiom is made only where the data bears it out: MariaDB lets a key refer to columns that
// are not unique, and a filter on the target takes links away.
void Translation::describe_link(const rdf::Term& property, const Link& link, const rdf::Term& from,
                                const rdf::Term& to) const {
  if (target(link).is_unique(link.target_columns))
    schema.declare(property, owl::functional_property);
  if (table().is_unique(link.columns)) schema.declare(property, owl::inverse_functional_property);
  schema.add(property, rdfs::range, to);
  if (table().is_never_null(link.columns) && target(link).filter.empty()) {
    schema.add(from, rdfs::sub_class_of, schema.some(property, to));
  }
}

}  // namespace cw::mapping
