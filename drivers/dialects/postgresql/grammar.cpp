#include "drivers/base/text.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

using sql::Expr;
using sql::form;

class PostgresqlGrammar final : public sql::Grammar {
 public:
  sql::Limits limits() const override {
    return {.tables = 60, .items = 1660, .nulls_sort_high = true};
  }

  sql::NameCase name_case() const override { return sql::NameCase::lowered_unless_quoted; }

  std::string literal(const Expr& value) const override {
    if (value.kind == Expr::Kind::bytes) return "'\\x" + to_hex(value.text) + "'::bytea";
    if (contains(value.text, '\0')) throw Error("PostgreSQL's text can't hold a NUL");
    if (!contains(value.text, '\\')) return enclose(value.text, '\'');
    // This form reads the same whatever standard_conforming_strings is.
    return "E" + enclose(replace_all(value.text, "\\", "\\\\"), '\'');
  }

  std::string table_name(const Table& table) const override {
    return (table.kind == TableKind::parent ? "ONLY " : "") + Grammar::table_name(table);
  }

  sql::Item select_value(const sql::Operand& value) const override {
    if (value.column->type == Type::binary) return {value.expr, Wire::bytes};
    return {as_text(value)};
  }

  Expr tie_breaker(const sql::Operand& value) const override {
    if (value.column->type == Type::integer) return value.expr;
    return form("$0 COLLATE \"C\"", {as_text(value)});
  }

  // A declared key may pair types or collations that the server has no equality for.
  Expr refers_to(const sql::Operand& child, const sql::Operand& parent) const override {
    const Column& from = *child.column;
    const Column& to = *parent.column;
    const auto numeric = [](const Column& c) {
      return c.native != "money" &&
             (c.type == Type::integer || c.type == Type::decimal || c.type == Type::real);
    };
    const auto moment = [](const Column& c) {
      return c.type == Type::date || c.type == Type::timestamp;
    };
    const bool texts = is_character_type(from) && is_character_type(to);
    if (texts) {
      // Passing through a C string strips the child's collation, which leaves the parent's to rule.
      Expr value = from.collation == to.collation ? child.expr
                                                  : form("textin(textout($0::text))", {child.expr});
      const bool as_is = value == child.expr && from.native == to.native;
      if (!as_is && is_one_of(to.native, {"bpchar", "citext"}))
        value = form("$0::" + to.native, {value});
      return sql::equal(parent.expr, value);
    }
    const bool has_equality = !is_one_of(to.native, {"json", "xml", "point", "polygon"});
    if ((from.native == to.native && has_equality) || (numeric(from) && numeric(to)) ||
        (moment(from) && moment(to))) {
      return sql::equal(parent.expr, child.expr);
    }
    return form("$0::text = $1::text", {parent.expr, child.expr});
  }

  const sql::Comparisons* comparisons() const override { return &postgresql::comparisons(); }
};

}  // namespace

bool is_character_type(const Column& column) {
  return is_one_of(column.native, {"text", "varchar", "bpchar", "citext", "name"});
}

// The value as the server prints it. The driver's own conversions lose zones, eras and case, and a
// cast to text would strip a char(n) and add a mask to an address.
Expr as_text(const sql::Operand& value) {
  const std::string& native = value.column->native;
  if (is_one_of(native, {"text", "varchar"})) return value.expr;
  if (native == "money") return form("$0::numeric::text", {value.expr});
  if (native == "bpchar") return form("textin(bpcharout($0))", {value.expr});
  if (native == "inet") return form("abbrev($0)", {value.expr});
  return form("$0::text", {value.expr});
}

const sql::Grammar& grammar() {
  static const PostgresqlGrammar instance;
  return instance;
}

}  // namespace cw::db::postgresql
