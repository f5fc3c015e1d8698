#include "drivers/sql/grammar.hpp"

#include "drivers/base/text.hpp"

namespace cw::sql {

std::string Grammar::identifier(std::string_view name) const {
  return enclose(name);
}

std::string Grammar::literal(const Expr& string_or_bytes) const {
  if (string_or_bytes.kind == Expr::Kind::string) return enclose(string_or_bytes.text, '\'');
  return "X'" + to_hex(string_or_bytes.text) + "'";
}

std::string Grammar::table_name(const db::Table& table) const {
  const std::string name = identifier(table.id.name);
  return table.id.schema.empty() ? name : identifier(table.id.schema) + "." + name;
}

Expr Grammar::tie_breaker(const Operand& value) const {
  return select(value).expr;
}

Expr Grammar::refers_to(const Operand& child, const Operand& parent) const {
  return equal(parent.expr, child.expr);
}

Item Grammar::select(const Operand& value) const {
  if (value.column->role == db::Role::condition) return {only_if(value.expr, number("1"))};
  return select_value(value);
}

}  // namespace cw::sql
