#include "ak/live/parent_rows.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

// A foreign key may ignore case or convert types, which a key's values don't.
bool compares_terms(const mapping::Relation& child, size_t column, const mapping::Relation& parent,
                    size_t target, bool enforced) {
  const db::Column& from = child.table.columns[column];
  const db::Column& to = parent.table.columns[target];
  return from.type == to.type && child.types[column] == parent.types[target] &&
         (enforced || from.type == db::Type::integer);
}

bool matches(const mapping::View& view, size_t relation, const mapping::Link& link,
             const KeyColumns& columns) {
  const db::Key& own = columns.at(relation);
  const auto theirs = columns.find(link.target);
  if (link.target == relation || theirs == columns.end() || link.columns.size() != own.size())
    return false;
  for (size_t i = 0; i < own.size(); ++i) {
    const size_t at = std::ranges::find(link.columns, own[i]) - link.columns.begin();
    if (at == own.size() || link.target_columns[at] != theirs->second[i] ||
        !compares_terms(view.relations[relation], own[i], view.relations[link.target],
                        theirs->second[i], link.enforced))
      return false;
  }
  return true;
}

}  // namespace

RowMerge merge_across(const mapping::View& view, const mapping::NodeKinds& kinds, size_t relation,
                      const mapping::Link& link, const Origin& origin) {
  mapping::Rule rule = *std::ranges::find_if(view.rules, [&](const mapping::Rule& each) {
    return each.relation == relation && each.follows(link) && !each.logical_table;
  });
  const Shape child = kinds.of(rule, std::get<mapping::NodeMap>(rule.subject)).shape;
  const Shape parent = kinds.of(rule, std::get<mapping::NodeMap>(rule.object)).shape;
  const bool total = link.enforced && view.relations[relation].table.is_never_null(link.columns);
  rule.predicate = rdf::iri(owl::same_as);
  return {child, {std::move(rule), parent, total, &origin}};
}

// Among three tables, two rows whose references dangle could share a key and no link.
std::optional<std::map<size_t, const mapping::Link*>> links_that_match(const mapping::View& view,
                                                                       const KeyColumns& columns) {
  std::map<size_t, const mapping::Link*> links;
  for (const auto& [relation, key] : columns) {
    if (!view.relations[relation].table.is_unique(key)) return std::nullopt;
    for (const mapping::Link& link : view.relations[relation].links) {
      if ((link.enforced || columns.size() == 2) && matches(view, relation, link, columns))
        links.emplace(relation, &link);
    }
  }
  return links.size() + 1 == columns.size() ? std::optional(links) : std::nullopt;
}

}  // namespace cw::ak
