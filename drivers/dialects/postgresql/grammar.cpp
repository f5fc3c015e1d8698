#include "drivers/base/text.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

using sql::Expr;
using sql::form;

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

bool is_uuid(std::string_view text) {
  return text.size() == 36 && text[8] == '-' && text[13] == '-' && text[18] == '-' &&
         text[23] == '-' && from_hex(replace_all(text, "-", "")).value_or("").size() == 16;
}

// The server refuses a literal that it can't read as the column's type, so each is vetted.
Expr may_hold_text(const sql::Operand& value, const std::string& text) {
  const bool uuid = value.column->native == "uuid";
  if (contains(text, '\0') || (uuid && !is_uuid(text))) return sql::truth(false);
  return sql::equal(uuid || is_character_type(*value.column) ? value.expr : as_text(value),
                    sql::string(text));
}

class PostgresqlGrammar final : public sql::Grammar {
 public:
  sql::Limits limits() const override { return {.tables = 60, .items = 1660}; }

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

  sql::Item select(const sql::Operand& value) const override {
    if (value.column->type == Type::binary) return {value.expr, Wire::bytes};
    return {as_text(value)};
  }

  Expr sort_key(const sql::Operand& value) const override {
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
    const bool clash = from.collation != to.collation && from.collation != "default" &&
                       to.collation != "default" && to.collation != blind_collation;
    if (texts && clash) return form("$0 = $1 COLLATE \"C\"", {parent.expr, child.expr});
    if (texts && to.native != from.native && is_one_of(to.native, {"bpchar", "citext"})) {
      return form("$0 = $1::" + to.native, {parent.expr, child.expr});
    }
    if (texts || from.native == to.native || (numeric(from) && numeric(to)) ||
        (moment(from) && moment(to))) {
      return sql::equal(parent.expr, child.expr);
    }
    return form("$0::text = $1::text", {parent.expr, child.expr});
  }

  Expr may_hold(const sql::Operand& value, const sql::Sought& sought) const override {
    const Column& column = *value.column;
    const std::string& text = sought.text;
    if (!sought.fits && column.type == Type::integer) return sql::truth(false);
    if (!sought.fits || column.type == Type::text) return may_hold_text(value, text);
    switch (column.type) {
      case Type::integer:
      case Type::decimal:
        return form(column.native == "money" ? "$0::numeric = $1" : "$0 = $1",
                    {value.expr, sql::number(text)});
      case Type::real:
        return form(column.native == "float4" ? "$0::text::float8 = $1" : "$0 = $1",
                    {value.expr, sql::string(text)});
      case Type::boolean:
        return sql::equal(value.expr, sql::string(text == "true" ? "1" : "0"));
      case Type::date:
      case Type::timestamp:
        return sql::has_plain_year(text) && text.size() < 40
                   ? sql::equal(value.expr, sql::string(text))
                   : sql::truth(true);
      case Type::binary:
        return sql::equal(value.expr, sql::bytes(from_hex(text).value_or("")));
      default:
        return sql::truth(true);
    }
  }
};

}  // namespace

const sql::Grammar& grammar() {
  static const PostgresqlGrammar instance;
  return instance;
}

}  // namespace cw::db::postgresql
