#include "drivers/base/text.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"

namespace cw::db::mariadb {
namespace {

using sql::Expr;
using sql::form;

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

  sql::Item select_value(const sql::Operand& value) const override {
    if (value.column->type == Type::binary) return {value.expr, Wire::bytes};
    return {as_text(value), value.column->native == "float" ? Wire::single : Wire::text};
  }

  // A sort looks at only the start of a long value, and a collation ties different texts.
  Expr tie_breaker(const sql::Operand& value) const override {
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
        {sql::equal(parent.expr, child.expr), sql::equal(as_bytes(parent), as_bytes(child))});
  }

  const sql::Comparisons* comparisons() const override { return &mariadb::comparisons(); }
};

}  // namespace

bool is_bit(const Column& column) {
  return column.native.starts_with("bit(");
}

// The value as text. Left to itself the driver gives bits as bytes and six digits of a float.
Expr as_text(const sql::Operand& value) {
  const Column& column = *value.column;
  // An ASCII column can hold other bytes, which the server would send as "?".
  if (column.collation.starts_with("ascii_"))
    return form("CONVERT(CAST($0 AS BINARY) USING latin1)", {value.expr});
  if (!column.collation.empty()) return value.expr;
  if (is_bit(column)) {
    const std::string width = std::to_string(std::stoi(column.native.substr(4)));
    return form("LPAD(BIN($0), $1, '0')", {value.expr, sql::number(width)});
  }
  if (is_geometry(column)) return form("ST_AsText($0)", {value.expr});
  if (column.native == "float") return form("CAST(CAST($0 AS DOUBLE) AS CHAR)", {value.expr});
  return form("CAST($0 AS CHAR)", {value.expr});
}

Expr as_bytes(const sql::Operand& value) {
  return form("CAST(CONVERT($0 USING utf8mb4) AS BINARY)", {as_text(value)});
}

bool is_numeric(const Column& column) {
  return column.type == Type::integer || column.type == Type::decimal ||
         column.type == Type::real || column.type == Type::boolean || column.type == Type::year;
}

bool is_geometry(const Column& column) {
  return column.native.starts_with("geom") || column.native.starts_with("multi") ||
         is_one_of(column.native, {"point", "linestring", "polygon"});
}

// A collation's name begins with that of its character set.
Expr in_collation_of(const Column& column, const Expr& value) {
  if (column.collation.empty()) return value;
  // A literal is in this character set already, and gives way to the column's collation.
  if (value.kind == Expr::Kind::string && column.collation.starts_with("utf8mb4_")) return value;
  const std::string charset = column.collation.substr(0, column.collation.find('_'));
  return form("CONVERT($0 USING " + charset + ") COLLATE " + enclose(column.collation, '`'),
              {value});
}

const sql::Grammar& grammar() {
  static const MariadbGrammar instance;
  return instance;
}

}  // namespace cw::db::mariadb
