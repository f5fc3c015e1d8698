#include <algorithm>

#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

using sql::Expr;

// The columns of `from` that anything but its own left join's condition reads.
std::set<std::string> columns_read(sql::Select& select, const sql::From& from) {
  std::set<std::string> names;
  select.for_each_expr([&](const Expr& expr) {
    if (from.join == sql::JoinKind::left && &expr == &from.on) return;
    sql::for_each_column(expr, [&](const Expr& column) {
      if (column.alias == from.alias) names.insert(column.text);
    });
  });
  return names;
}

// What was the join's condition now compares the child's key with itself.
Expr without_tautologies(Expr condition, const sql::Select& select) {
  if (condition.kind == Expr::Kind::all) {
    for (Expr& part : condition.parts) part = without_tautologies(std::move(part), select);
    return sql::all_of(std::move(condition.parts));
  }
  if (!condition.is_equality() || condition.parts[0] != condition.parts[1] ||
      condition.parts[0].kind != Expr::Kind::column)
    return condition;
  const Expr& column = condition.parts[0];
  const auto from = std::ranges::find(select.from, column.alias, &sql::From::alias);
  const bool inner = from != select.from.end() && from->join == sql::JoinKind::inner;
  const std::optional<size_t> index = inner ? from->table->find_column(column.text) : std::nullopt;
  return index && !from->table->columns[*index].nullable ? Expr() : sql::not_null(column);
}

bool can_replace(const Guarantee& guarantee, const std::set<std::string>& read) {
  return std::ranges::all_of(
      read, [&](const std::string& name) { return guarantee.child_column.contains(name); });
}

bool drop_if_redundant(sql::Select& select, size_t index, const Guarantees& guarantees,
                       const std::set<std::string>& to_one) {
  const std::string alias = select.from[index].alias;
  const bool is_to_one = select.from[index].join == sql::JoinKind::left && to_one.contains(alias);
  auto [guarantee, end] = guarantees.equal_range(alias);
  if (!is_to_one && guarantee == end) return false;
  const std::set<std::string> read = columns_read(select, select.from[index]);
  const bool unread = is_to_one && read.empty();
  while (guarantee != end && !can_replace(guarantee->second, read)) ++guarantee;
  if (!unread && guarantee == end) return false;

  select.from.erase(select.from.begin() + static_cast<std::ptrdiff_t>(index));
  if (unread) return true;
  const Guarantee& used = guarantee->second;
  select.for_each_expr([&](Expr& expr) {
    sql::change_columns(expr, [&](Expr& column) {
      if (column.alias == alias)
        column = sql::column(used.child, used.child_column.at(column.text));
    });
  });
  select.where = without_tautologies(std::move(select.where), select);
  return true;
}

}  // namespace

// Inner joins still have all their conditions in WHERE here.
void drop_redundant_joins(sql::Select& select, const Guarantees& guarantees,
                          const std::set<std::string>& to_one) {
  Guarantees usable = guarantees;
  for (size_t i = select.from.size(); i-- > 0;) {
    const std::string alias = select.from[i].alias;
    if (!drop_if_redundant(select, i, usable, to_one)) continue;
    std::erase_if(usable, [&](const auto& entry) { return entry.second.child == alias; });
  }
}

}  // namespace cw::plan
