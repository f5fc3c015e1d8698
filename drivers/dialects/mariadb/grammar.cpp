#include "drivers/base/text.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"

namespace cw::db::mariadb {
namespace {

using sql::Expr;
using sql::form;

bool is_bit(const Column& column) {
  return column.native.starts_with("bit(");
}

// The value as text. Left to itself the driver gives bits as bytes and six digits of a float.
Expr as_text(const sql::Operand& value) {
  const Column& column = *value.column;
  if (!column.collation.empty()) return value.expr;
  if (is_bit(column)) return form("LPAD(BIN($0), " + column.native.substr(4), {value.expr});
  if (is_geometry(column)) return form("ST_AsText($0)", {value.expr});
  if (column.native == "float") return form("CAST(CAST($0 AS DOUBLE) AS CHAR)", {value.expr});
  return form("CAST($0 AS CHAR)", {value.expr});
}

Expr as_utf8(const sql::Operand& value) {
  return form("CONVERT($0 USING utf8mb4) COLLATE utf8mb4_bin", {as_text(value)});
}

bool is_numeric(const Column& column) {
  return column.type == Type::integer || column.type == Type::decimal ||
         column.type == Type::real || column.type == Type::boolean || column.type == Type::year;
}

class MariadbGrammar final : public sql::Grammar {
 public:
  sql::Limits limits() const override { return {.tables = 60, .items = 4000}; }

  std::string identifier(std::string_view name) const override { return enclose(name, '`'); }

  // What a backslash means depends on the SQL mode, and one mode reads '' as NULL.
  std::string literal(const Expr& value) const override {
    const bool plain = !value.text.empty() &&
                       value.text.find_first_of(std::string_view("\\\0", 2)) == std::string::npos;
    if (value.kind == Expr::Kind::bytes || plain) return Grammar::literal(value);
    return "_utf8mb4 X'" + to_hex(value.text) + "'";
  }

  sql::Item select(const sql::Operand& value) const override {
    if (value.column->type == Type::binary) return {value.expr, Wire::bytes};
    return {as_text(value), value.column->native == "float" ? Wire::single : Wire::text};
  }

  // A sort looks at only the start of a long value, and a collation ties different texts.
  Expr sort_key(const sql::Operand& value) const override {
    const Type type = value.column->type;
    return type == Type::text || type == Type::binary ? form("SHA2($0, 256)", {value.expr})
                                                      : value.expr;
  }

  // A declared key may pair a number with text, where the server would find 1 equal to '1abc'.
  Expr refers_to(const sql::Operand& child, const sql::Operand& parent) const override {
    const Column& from = *child.column;
    const Column& to = *parent.column;
    if (from.collation == to.collation && is_numeric(from) == is_numeric(to)) {
      return sql::equal(parent.expr, child.expr);
    }
    if (!to.collation.empty()) return sql::equal(parent.expr, in_collation_of(to, as_text(child)));
    if (!is_numeric(to)) return sql::equal(parent.expr, child.expr);
    return sql::all_of(
        {sql::equal(parent.expr, child.expr), sql::equal(as_utf8(parent), as_utf8(child))});
  }

  Expr may_hold(const sql::Operand& value, const sql::Sought& sought) const override {
    const Column& column = *value.column;
    const std::string& text = sought.text;
    if (!column.collation.empty()) {
      return sql::equal(value.expr, in_collation_of(column, sql::string(text)));
    }
    if (column.type == Type::binary) {
      return sql::equal(value.expr, sql::bytes(from_hex(text).value_or("")));
    }
    if (column.type == Type::boolean && sought.fits) {
      return sql::equal(value.expr, sql::number(text == "true" ? "1" : "0"));
    }
    if (column.native == "float" || column.type == Type::time) return sql::truth(true);
    if (is_numeric(column)) {
      return sql::is_number(text) ? sql::equal(value.expr, sql::number(text)) : sql::truth(false);
    }
    if (!sought.fits || is_bit(column) || is_geometry(column)) {
      return sql::equal(as_utf8(value), sql::string(text));
    }
    return sql::equal(value.expr, sql::string(text));
  }
};

}  // namespace

bool is_geometry(const Column& column) {
  return column.native.starts_with("geom") || column.native.starts_with("multi") ||
         is_one_of(column.native, {"point", "linestring", "polygon"});
}

// A collation's name begins with that of its character set.
Expr in_collation_of(const Column& column, const Expr& value) {
  if (column.collation.empty()) return value;
  const std::string charset = column.collation.substr(0, column.collation.find('_'));
  return form("CONVERT($0 USING " + charset + ") COLLATE " + column.collation, {value});
}

const sql::Grammar& grammar() {
  static const MariadbGrammar instance;
  return instance;
}

}  // namespace cw::db::mariadb
