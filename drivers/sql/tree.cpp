#include "drivers/sql/tree.hpp"

#include <array>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"

namespace cw::sql {
namespace {

constexpr std::array<std::string_view, 6> comparison_forms{"$0 = $1",  "$0 <> $1", "$0 < $1",
                                                           "$0 <= $1", "$0 > $1",  "$0 >= $1"};

Expr aggregate(std::string pattern, std::vector<Expr> parts = {}) {
  return {Expr::Kind::aggregate, std::move(pattern), {}, std::move(parts)};
}

// Flattens nested lists of one kind, folds the constants, and drops the repeats of a short list.
Expr combine(Expr::Kind kind, std::vector<Expr> conditions) {
  Expr result{kind};
  const auto add = [&](Expr& part) {
    if (result.parts.size() > 64 || !contains(result.parts, part))
      result.parts.push_back(std::move(part));
  };
  for (Expr& condition : conditions) {
    if (kind == Expr::Kind::all ? condition.is_false() : condition.is_true()) return condition;
    if (condition.kind == kind) {
      for (Expr& part : condition.parts) add(part);
    } else {
      add(condition);
    }
  }
  if (result.parts.size() == 1) return std::move(result.parts[0]);
  return result;
}

bool take_digits(std::string_view& text) {
  const size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
  text.remove_prefix(count);
  return count > 0;
}

bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || !contains(characters, text[0])) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

bool Expr::is_equality() const {
  return kind == Kind::form && text == comparison_forms[0];
}

bool Expr::has(Kind wanted) const {
  return kind == wanted ||
         std::ranges::any_of(parts, [&](const Expr& part) { return part.has(wanted); });
}

Expr column(std::string alias, std::string name) {
  return {Expr::Kind::column, std::move(name), std::move(alias)};
}

Expr string(std::string_view text) {
  return {Expr::Kind::string, std::string(text)};
}

Expr bytes(std::string_view bytes) {
  return {Expr::Kind::bytes, std::string(bytes)};
}

bool is_number(std::string_view text) {
  take_one_of(text, "-");
  if (!take_digits(text)) return false;
  if (take_one_of(text, ".") && !take_digits(text)) return false;
  if (take_one_of(text, "eE")) {
    take_one_of(text, "+-");
    if (!take_digits(text)) return false;
  }
  return text.empty();
}

Expr number(std::string_view digits) {
  if (!is_number(digits)) throw Error(enclose(digits) + " is not a number");
  return form(std::string(digits));
}

Expr form(std::string pattern, std::vector<Expr> parts) {
  return {Expr::Kind::form, std::move(pattern), {}, std::move(parts)};
}

Expr truth(bool value) {
  return {value ? Expr::Kind::all : Expr::Kind::any};
}

Expr all_of(std::vector<Expr> conditions) {
  return combine(Expr::Kind::all, std::move(conditions));
}

Expr any_of(std::vector<Expr> conditions) {
  return combine(Expr::Kind::any, std::move(conditions));
}

Expr negation(Expr condition) {
  if (condition.is_true() || condition.is_false()) return truth(condition.is_false());
  const bool never_null = condition.kind == Expr::Kind::exists;
  return form(never_null ? "NOT $0" : "($0) IS NOT TRUE", {std::move(condition)});
}

Expr exists(Select select) {
  return {.kind = Expr::Kind::exists,
          .subquery = std::make_shared<const Select>(std::move(select))};
}

Expr list_of(std::vector<Expr> values) {
  return {.kind = Expr::Kind::list, .parts = std::move(values)};
}

Expr not_null(Expr value) {
  return form("$0 IS NOT NULL", {std::move(value)});
}

Expr only_if(Expr condition, Expr value) {
  if (condition.is_true()) return value;
  return form("CASE WHEN $0 THEN $1 END", {std::move(condition), std::move(value)});
}

Expr compare(Expr left, Comparison comparison, Expr right) {
  return form(std::string(comparison_forms[static_cast<size_t>(comparison)]),
              {std::move(left), std::move(right)});
}

Expr equal(Expr left, Expr right) {
  return compare(std::move(left), Comparison::equal, std::move(right));
}

Expr count_rows(Expr condition) {
  if (condition.is_true()) return aggregate("count(*)");
  return aggregate("count($0)", {only_if(std::move(condition), number("1"))});
}

Expr count_distinct(Expr value) {
  return aggregate("count(DISTINCT $0)", {std::move(value)});
}

Expr extreme(Expr value, bool greatest) {
  return aggregate(greatest ? "max($0)" : "min($0)", {std::move(value)});
}

Expr total(Expr value) {
  return aggregate("sum($0)", {std::move(value)});
}

Expr or_zero(Expr value) {
  return form("coalesce($0, 0)", {std::move(value)});
}

Expr is_present(const Operand& value) {
  return value.column->role == db::Role::condition ? value.expr : not_null(value.expr);
}

Operand From::operand(size_t column) const {
  const db::Column& described = table->columns[column];
  return {sql::column(alias, described.name), &described};
}

std::vector<db::Wire> Select::wires() const {
  std::vector<db::Wire> result;
  result.reserve(items.size());
  for (const Item& item : items) result.push_back(item.wire);
  return result;
}

bool Select::is_grouped() const {
  return distinct || !group_by.empty() || std::ranges::any_of(items, [](const Item& item) {
           return item.expr.has(Expr::Kind::aggregate);
         });
}

const From* Select::find_from(std::string_view alias) const {
  const auto found = std::ranges::find(from, alias, &From::alias);
  return found == from.end() ? nullptr : &*found;
}

void Select::for_each_expr(const std::function<void(Expr&)>& visit) {
  for (Item& item : items) visit(item.expr);
  for (From& table : from) visit(table.on);
  visit(where);
  for (Expr& key : group_by) visit(key);
  visit(having);
  for (OrderKey& key : order_by) visit(key.expr);
}

void for_each_column(const Expr& expr, const std::function<void(const Expr&)>& visit) {
  if (expr.kind == Expr::Kind::column) visit(expr);
  for (const Expr& part : expr.parts) for_each_column(part, visit);
  if (expr.subquery)
    Select(*expr.subquery).for_each_expr([&](const Expr& e) { for_each_column(e, visit); });
}

void change_columns(Expr& expr, const std::function<void(Expr&)>& change) {
  for (Expr& part : expr.parts) change_columns(part, change);
  if (expr.subquery) {
    Select changed = *expr.subquery;
    changed.for_each_expr([&](Expr& e) { change_columns(e, change); });
    expr = exists(std::move(changed));
  }
  if (expr.kind == Expr::Kind::column) change(expr);
}

}  // namespace cw::sql
