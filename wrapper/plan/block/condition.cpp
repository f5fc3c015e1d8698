#include "wrapper/plan/block/condition.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/plan/block/block.hpp"

namespace cw::plan {
namespace {

using Kind = Condition::Kind;

bool are_opposites(const Condition& a, const Condition& b) {
  return (a.kind == Kind::negation && a.parts[0] == b) ||
         (b.kind == Kind::negation && b.parts[0] == a);
}

// Flattens and folds. Only a short list is searched for repeats and opposites.
Condition combine(Kind kind, std::vector<Condition> conditions) {
  const bool deciding = kind == Kind::any;
  Condition result{kind};
  bool decided = false;
  const auto add = [&](Condition& part) {
    if (result.parts.size() < 64) {
      if (contains(result.parts, part)) return;
      decided = decided || std::ranges::any_of(result.parts, [&](const Condition& c) {
                  return are_opposites(c, part);
                });
    }
    result.parts.push_back(std::move(part));
  };
  for (Condition& condition : conditions) {
    if (deciding ? condition.is_true() : condition.is_false()) return truth(deciding);
    if (condition.kind == kind) {
      std::ranges::for_each(condition.parts, add);
    } else {
      add(condition);
    }
  }
  if (decided) return truth(deciding);
  if (result.parts.size() == 1) return std::move(result.parts[0]);
  return result;
}

// SQLite's parser has a stack of 100, of which a bracket takes about three and a subquery ten.
bool fits_within(const Condition& condition, long depth, long& size) {
  if (depth < 0 || --size < 0) return false;
  const auto fits = [&](const Condition& part) { return fits_within(part, depth - 1, size); };
  if (!condition.block) return std::ranges::all_of(condition.parts, fits);
  depth -= 3;
  return fits(condition.block->where) &&
         std::ranges::all_of(condition.block->outer_joins,
                             [&](const OuterJoin& join) { return fits(join.on); });
}

}  // namespace

bool Condition::is_exact() const {
  return std::ranges::none_of(conjuncts(),
                              [](const Condition& part) { return part.kind == Kind::check; });
}

Condition truth(bool value) {
  return {value ? Kind::all : Kind::any};
}

Condition all_of(std::vector<Condition> conditions) {
  return combine(Kind::all, std::move(conditions));
}

Condition any_of(std::vector<Condition> conditions) {
  return combine(Kind::any, std::move(conditions));
}

Condition both(Condition a, Condition b) {
  if (a.is_true()) return b;
  if (b.is_true()) return a;
  std::vector<Condition> pair;
  pair.reserve(2);
  pair.push_back(std::move(a));
  pair.push_back(std::move(b));
  return all_of(std::move(pair));
}

Condition negation(Condition condition) {
  if (condition.is_true() || condition.is_false()) return truth(condition.is_false());
  if (condition.kind == Kind::negation) return std::move(condition.parts[0]);
  return {Kind::negation, {std::move(condition)}};
}

Condition not_null(const Atom& atom, size_t column) {
  return {.kind = Kind::not_null, .atom = atom, .column = column};
}

Condition matched(const Atom& atom) {
  return {.kind = Kind::matched, .atom = atom};
}

Condition same_row(const Atom& a, const Atom& b) {
  return a == b ? truth(true) : Condition{.kind = Kind::same_row, .atom = a, .other = b};
}

Condition from_sql(sql::Expr expr) {
  if (expr.is_true() || expr.is_false()) return truth(expr.is_true());
  return {.kind = Kind::sql, .expr = std::move(expr)};
}

Condition about_value(sql::Expr expr, const Symbol& value) {
  Condition condition = from_sql(std::move(expr));
  if (condition.kind == Kind::sql && !value.computed)
    condition.non_null = {{value.atom.id, value.column}};
  return condition;
}

Condition checked(Check check) {
  return {.kind = Kind::check, .check = std::make_shared<const Check>(std::move(check))};
}

Condition without_checks(const Condition& condition) {
  std::vector<Condition> kept;
  for (const Condition& part : condition.conjuncts()) {
    if (part.kind != Kind::check) kept.push_back(part);
  }
  return all_of(std::move(kept));
}

Condition is_bound(const Binding& binding) {
  std::vector<Condition> guards;
  guards.reserve(binding.size());
  for (const Case& each : binding) guards.push_back(each.guard);
  return any_of(std::move(guards));
}

bool is_unwieldy(const Condition& condition) {
  long size = most_parts_in_sql;
  return !fits_within(condition, 16, size);
}

}  // namespace cw::plan
