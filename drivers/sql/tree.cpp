#include "drivers/sql/tree.hpp"

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"

namespace cw::sql {
namespace {

// Flattens nested lists of one kind, and folds the constants.
Expr combine(Expr::Kind kind, std::vector<Expr> conditions) {
  Expr result{kind};
  for (Expr& condition : conditions) {
    if (kind == Expr::Kind::all ? condition.is_false() : condition.is_true()) return condition;
    if (condition.kind == kind) {
      for (Expr& part : condition.parts) result.parts.push_back(std::move(part));
    } else if (!contains(result.parts, condition)) {
      result.parts.push_back(std::move(condition));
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

Expr equal(Expr left, Expr right) {
  return form("$0 = $1", {std::move(left), std::move(right)});
}

Expr count_rows() {
  return form("count(*)");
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

}  // namespace cw::sql
