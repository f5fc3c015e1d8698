#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"

namespace cw::db::mariadb {
namespace {

using sql::Expr;
using sql::form;
using sql::Operand;
using sql::Reading;

// The server sorts and groups by the first 1,024 bytes of a value.
bool is_short(const Column& column) {
  return column.length <= 255 && !is_geometry(column);
}

// Where a value is of the column's type; always, for the types not listed.
Expr fits(const Operand& value) {
  if (value.column->strict) return {};
  switch (value.column->type) {
    case Type::boolean:
      return is_bit(*value.column) ? Expr() : form("$0 IN (0, 1)", {value.expr});
    case Type::date:
    case Type::timestamp:
      return form("YEAR($0) > 0 AND DAY($0) BETWEEN 1 AND DAY(LAST_DAY($0))", {value.expr});
    case Type::year:
      return form("$0 + 0 > 0", {value.expr});
    default:
      return {};
  }
}

// Whether no two letters sort as one, as "ch" does in Czech.
bool sorts_by_letter(std::string_view collation) {
  return is_one_of(collation.substr(collation.find('_') + 1),
                   {"bin", "nopad_bin", "general_ci", "general_cs", "unicode_ci", "unicode_520_ci",
                    "uca1400_ai_ci", "uca1400_as_cs"}) ||
         collation == "latin1_swedish_ci";
}

class MariadbComparisons final : public sql::Comparisons {
 public:
  Expr may_hold(const Operand& value, const sql::Sought& sought) const override {
    const Column& column = *value.column;
    const std::string& text = sought.text;
    if (column.collation.starts_with("ascii_") && !is_ascii(text)) return sql::truth(true);
    if (!column.collation.empty())
      return sql::equal(value.expr, in_collation_of(column, sql::string(text)));
    if (column.type == Type::binary)
      return sql::equal(value.expr, sql::bytes(from_hex(text).value_or("")));
    if (column.type == Type::boolean && sought.fits)
      return sql::equal(value.expr, sql::number(text == "true" ? "1" : "0"));
    if (column.native == "float" || column.type == Type::time) return sql::truth(true);
    if (is_numeric(column)) {
      return sql::is_number(text) ? sql::equal(value.expr, sql::number(text)) : sql::truth(false);
    }
    if (!sought.fits || is_bit(column) || is_geometry(column) ||
        (column.strict && column.type == Type::text)) {
      return sql::equal(as_bytes(value), sql::string(text));
    }
    return sql::equal(value.expr, sql::string(text));
  }

  bool holds_exactly(const Column& column, const sql::Sought& sought) const override {
    const Type type = column.type;
    const bool plain = type == Type::integer || type == Type::decimal || type == Type::date ||
                       type == Type::boolean;
    return sought.fits && (type == Type::binary || (plain && constant(type, sought.text, column)));
  }

  // Through an index, LIKE misses a value in which the prefix is followed by an emoji or a control
  // character. So we ask only for what comes before a letter or a digit.
  Expr may_start_with(const Operand& value, const std::string& prefix) const override {
    const std::string& collation = value.column->collation;
    const bool is_usual = collation.starts_with("utf8") || collation.starts_with("latin1_");
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '\\'; };
    std::string_view start(prefix.begin(), std::ranges::find_if_not(prefix, is_plain));
    while (!start.empty() && !is_letter(start.back()) && !is_digit(start.back()))
      start.remove_suffix(1);
    if (!is_usual || !sorts_by_letter(collation) || start.size() < 2) return sql::truth(true);
    return sql::begins_like(value.expr, start.substr(0, start.size() - 1));
  }

  std::optional<Expr> same(const Operand& a, const Operand& b) const override {
    const Type type = a.column->type;
    if (type != b.column->type || type == Type::real || type == Type::time) return std::nullopt;
    if (type != Type::text) return sql::equal(a.expr, b.expr);
    return sql::all_of({grammar().refers_to(b, a), sql::equal(as_bytes(a), as_bytes(b))});
  }

  // A float is the number that it prints as, which SQL can't give us.
  std::vector<Reading> readings(const Operand& value) const override {
    const Column& column = *value.column;
    if (column.type == Type::text) return {{Type::text, {}, as_bytes(value)}};
    if (column.type == Type::binary || column.native == "float") return {{column.type}};
    if (column.type == Type::time) return {{.type = Type::time, .exact = false}, {.exact = false}};
    const Reading fit{column.type, fits(value), value.expr};
    if (fit.when.is_true()) return {fit};
    return {fit, {Type::text, sql::negation(fit.when), as_bytes(value)}};
  }

  std::optional<Expr> widened(const Operand& integer) const override {
    return form("CAST($0 AS DECIMAL(30))", {integer.expr});
  }

  sql::Identity identity(const Operand& value) const override {
    const Column& column = *value.column;
    if (column.type == Type::text && column.native != "uuid") {
      return {{is_short(column) ? as_bytes(value) : form("SHA2($0, 256)", {as_bytes(value)})}};
    }
    if (column.type == Type::binary && !is_short(column))
      return {{form("SHA2($0, 256)", {value.expr})}};
    return {{value.expr}, column.type != Type::time};
  }

  // No two rows have keys that the collation finds equal.
  sql::Identity identity_in_key(const Operand& value) const override {
    const bool is_collated = !value.column->collation.empty() && is_short(*value.column);
    return is_collated ? sql::Identity{{value.expr}} : identity(value);
  }

  std::vector<Expr> sort_keys(const Operand& value) const override {
    const Column& column = *value.column;
    if (column.type == Type::time || column.type == Type::binary || !is_short(column)) return {};
    if (column.type == Type::text) return {as_bytes(value)};
    const Expr when = fits(value);
    if (when.is_true()) return {value.expr};
    const Expr misfit = sql::all_of({sql::not_null(value.expr), sql::negation(when)});
    return {sql::only_if(misfit, as_bytes(value)), value.expr};
  }

  // The server lets text hold surrogates, which we mend. They begin with the byte ED.
  std::optional<sql::Digest> digest(const Operand& value) const override {
    const Type type = value.column->type;
    if (type == Type::integer) {
      return sql::Digest{
          form("ABS($0 % $1)", {value.expr, sql::number(std::to_string(sql::digest_modulus))})};
    }
    const Expr md5 = form("CAST(CONV(LEFT(MD5($0), 7), 16, 10) AS SIGNED)", {as_bytes(value)});
    if (type == Type::text)
      return sql::Digest{md5, form("INSTR($0, X'ED') = 0", {as_bytes(value)})};
    if (type != Type::date) return std::nullopt;
    return sql::Digest{md5, sql::has_four_digit_year(value.expr)};
  }

  Expr digits(const Expr& integer, const std::string& suffix) const override {
    return form("CAST(CONCAT($0 + 0, $1) AS BINARY)", {integer, sql::string(suffix)});
  }

  // To IS NULL, the zero date of a NOT NULL column is NULL.
  Expr is_null(const Operand& value) const override { return form("$0 <=> NULL", {value.expr}); }
};

}  // namespace

const sql::Comparisons& comparisons() {
  static const MariadbComparisons instance;
  return instance;
}

}  // namespace cw::db::mariadb
