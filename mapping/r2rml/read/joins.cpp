#include "mapping/r2rml/read/joins.hpp"

#include <algorithm>

namespace cw::mapping::r2rml {
namespace {

bool is_node_or_constant(const TermMap& term) {
  const auto* node = std::get_if<NodeMap>(&term);
  return node != nullptr ? !node->choices[0].literal : constant_of(term) != nullptr;
}

// The result is the rule that an rr:joinCondition would give.
class Rewriting {
 public:
  // The table on the side `home` becomes atom 0.
  Rewriting(const View& view, size_t query, const db::TableJoin& join, size_t home)
      : view_(view), query_(query), join_(join), home_(home) {}

  std::optional<Rule> of(Rule rule) const {
    const size_t other = 1 - home_;
    const bool moved = rule.links.empty() && rule.required.empty() && move(rule.subject, home_) &&
                       move(rule.predicate, home_) && (!rule.graph || move(*rule.graph, home_)) &&
                       is_node_or_constant(rule.object) && move(rule.object, other);
    if (!moved) return std::nullopt;
    rule.relation = join_.tables[home_];
    rule.links = {as_foreign_key(view_.relations[rule.relation],
                                 {join_.keys[home_], join_.tables[other], join_.keys[other]})};
    if (constant_of(rule.object) != nullptr)
      rule.required.push_back({1, static_cast<std::uint32_t>(join_.keys[other][0])});
    return rule;
  }

 private:
  // The column of that side's table which has the value of the query's column.
  std::optional<size_t> column_on(size_t side, size_t column) const {
    if (column >= join_.items.size()) return std::nullopt;
    auto [own_side, own] = join_.items[column];
    if (own_side != side) {
      const db::Key& key = join_.keys[own_side];
      const auto joined = std::ranges::find(key, own);
      if (joined == key.end()) return std::nullopt;
      own = join_.keys[side][joined - key.begin()];
    }
    const bool has_same_type =
        view_.relations[join_.tables[side]].types[own] == view_.relations[query_].types[column];
    return has_same_type ? std::optional(own) : std::nullopt;
  }

  bool move(TermMap& term, size_t side) const {
    TermMap moved = term;
    bool has_all = true;
    for_each_column(moved, [&](ColumnRef& column) {
      const std::optional<size_t> own = column_on(side, column.column);
      has_all = has_all && own;
      column = {side == home_ ? 0U : 1U, static_cast<std::uint32_t>(own.value_or(0))};
    });
    if (has_all) term = std::move(moved);
    return has_all;
  }

  const View& view_;
  size_t query_;
  const db::TableJoin& join_;
  size_t home_;
};

}  // namespace

// The relation that stands for a selection has no columns.
bool is_read_through_join(const View& view, const Rule& rule) {
  const size_t own = rule.logical_table.value_or(rule.relation);
  return own != rule.relation && !view.relations[own].table.columns.empty();
}

void read_through_join(const View& view, std::span<Rule> rules, size_t query,
                       const db::TableJoin& join) {
  for (const size_t home : {0, 1}) {
    const Rewriting rewriting(view, query, join, home);
    const auto can_move = [&](const Rule& rule) {
      return rule.relation != query || rewriting.of(rule);
    };
    if (!std::ranges::all_of(rules, can_move)) continue;
    for (Rule& rule : rules) {
      if (rule.relation == query) rule = rewriting.of(rule).value_or(rule);
    }
    return;
  }
}

}  // namespace cw::mapping::r2rml
