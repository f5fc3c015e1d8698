#include "wrapper/plan/conditions/names_alike.hpp"

#include "drivers/base/text.hpp"

namespace cw::plan {
namespace {

// Pairs the child's columns with a unique key among the parent's.
std::optional<mapping::Link> link_between(const Symbol& child, const Symbol& parent) {
  const db::Table& table = parent.atom.table();
  const db::Key from = value_columns(child);
  const db::Key to = value_columns(parent);
  std::vector<db::Key> keys{table.primary_key};
  keys.insert(keys.end(), table.unique_keys.begin(), table.unique_keys.end());
  for (const db::Key& key : keys) {
    mapping::Link link{{}, parent.node->relation, key};
    for (const size_t column : key) {
      if (contains(to, column))
        link.columns.push_back(from[std::ranges::find(to, column) - to.begin()]);
    }
    if (!key.empty() && link.columns.size() == key.size()) return link;
  }
  return std::nullopt;
}

bool is_paired(const mapping::Link& link, size_t from, size_t to) {
  const size_t at = std::ranges::find(link.target_columns, to) - link.target_columns.begin();
  return at < link.columns.size() && link.columns[at] == from;
}

std::optional<Condition> same_values(const Symbol& child, const Symbol& parent,
                                     const std::optional<mapping::Link>& link,
                                     const RuleIndex& index) {
  const db::Key from = value_columns(child);
  const db::Key to = value_columns(parent);
  const bool one_relation = child.atom.relation == parent.atom.relation;
  const bool one_row =
      child.atom == parent.atom || (one_relation && link && link->columns == link->target_columns);
  std::vector<Condition> parts;
  if (one_row) {
    parts.push_back(same_row(child.atom, parent.atom));
  } else if (link) {
    parts.push_back({.kind = Condition::Kind::refers,
                     .atom = child.atom,
                     .other = parent.atom,
                     .link = &index.own_link(child.node->relation, *link)});
  }
  for (size_t i = 0; i < from.size(); ++i) {
    if (one_row && from[i] == to[i]) continue;
    const sql::Operand mine = child.atom.operand(from[i]);
    const sql::Operand theirs = parent.atom.operand(to[i]);
    const std::optional<sql::Expr> same = parent.atom.comparisons().same(theirs, mine);
    if (!same) return std::nullopt;
    if (!one_row && link && is_paired(*link, from[i], to[i]) &&
        *same == child.atom.grammar->refers_to(mine, theirs))
      continue;
    parts.emplace_back(from_sql(*same)).non_null = {{child.atom.id, from[i]},
                                                    {parent.atom.id, to[i]}};
  }
  return all_of(std::move(parts));
}

}  // namespace

// A column of IRIs may hold a relative one where another column has it in full.
std::optional<Condition> have_one_name(const Symbol& a, const Symbol& b, const RuleIndex& index) {
  const mapping::Template& name = a.node->choices[0];
  if (!name.is_like(b.node->choices[0]) || !a.node->reversible || !b.node->reversible ||
      (!name.base.empty() && a.node != b.node))
    return std::nullopt;
  const std::optional<mapping::Link> forward = link_between(a, b);
  const std::optional<mapping::Link> backward = link_between(b, a);
  const auto rank = [&](const Symbol& child, const std::optional<mapping::Link>& link) {
    return std::tuple(
        link.has_value(),
        link && contains(child.atom.relation->links, index.own_link(child.node->relation, *link)),
        child.node->relation);
  };
  return rank(a, forward) >= rank(b, backward) ? same_values(a, b, forward, index)
                                               : same_values(b, a, backward, index);
}

}  // namespace cw::plan
