#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

using sql::Expr;
using sql::form;
using sql::Operand;
using sql::Reading;

// Whether the engine's equality is that of the bytes.
bool is_plain_text(const Column& column) {
  return is_one_of(column.native, {"text", "varchar"}) && column.collation != blind_collation;
}

// The server refuses a character that its encoding lacks.
bool can_send(std::string_view text, const Column& column) {
  if (contains(text, '\0')) return false;
  if (column.encoding.empty() || is_ascii(text)) return true;
  return column.encoding == "LATIN1" &&
         std::ranges::all_of(text, [](unsigned char c) { return c <= 0xC3; });
}

Expr by_bytes(const Operand& value) {
  return form("$0 COLLATE \"C\"", {as_text(value)});
}

std::optional<Expr> by_code_point(const Operand& value) {
  return is_one_of(value.column->encoding, {"", "LATIN1"}) ? std::optional(by_bytes(value))
                                                           : std::nullopt;
}

// A real is the number that it prints as, which is not the one that a cast gives.
Expr as_number(const Operand& value) {
  if (value.column->native == "money") return form("$0::numeric", {value.expr});
  return value.column->native == "float4" ? form("$0::text::float8", {value.expr}) : value.expr;
}

// It also refuses a literal that it can't read as the column's type, so each is vetted.
Expr may_hold_text(const Operand& value, const std::string& text) {
  const bool uuid = value.column->native == "uuid";
  if (contains(text, '\0') || (uuid && !is_uuid(text))) return sql::truth(false);
  if (!can_send(text, *value.column)) return sql::truth(true);
  return sql::equal(uuid || is_character_type(*value.column) ? value.expr : as_text(value),
                    sql::string(text));
}

class PostgresqlComparisons final : public sql::Comparisons {
 public:
  Expr may_hold(const Operand& value, const sql::Sought& sought) const override {
    const Column& column = *value.column;
    if (!sought.fits && column.type == Type::integer) return sql::truth(false);
    if (!sought.fits || column.type == Type::text) return may_hold_text(value, sought.text);
    if (column.type == Type::binary)
      return sql::equal(value.expr, sql::bytes(from_hex(sought.text).value_or("")));
    const std::optional<Expr> literal = constant(column.type, sought.text, column);
    return literal ? sql::equal(as_number(value), *literal) : sql::truth(true);
  }

  bool holds_exactly(const Column& column, const sql::Sought& sought) const override {
    if (column.type == Type::text)
      return (is_plain_text(column) || column.native == "uuid") && can_send(sought.text, column);
    const bool plain =
        column.type == Type::integer || column.type == Type::decimal || column.type == Type::date;
    return sought.fits &&
           (column.type == Type::binary || (plain && constant(column.type, sought.text, column)));
  }

  Expr may_start_with(const Operand& value, const std::string& prefix) const override {
    return is_plain_text(*value.column) && can_send(prefix, *value.column)
               ? sql::begins_like(value.expr, prefix)
               : sql::truth(true);
  }

  std::optional<Expr> same(const Operand& a, const Operand& b) const override {
    const Column& x = *a.column;
    const Column& y = *b.column;
    if (x.type != y.type) return std::nullopt;
    const bool alike = x.native == y.native && x.collation == y.collation;
    if (x.type == Type::integer ||
        (is_plain_text(x) && is_plain_text(y) && x.collation == y.collation) ||
        (alike && identity(a).exact && identity(a).keys[0] == a.expr)) {
      return sql::equal(a.expr, b.expr);
    }
    if (x.type != Type::text) return std::nullopt;
    return sql::all_of({alike && is_character_type(x) ? sql::equal(a.expr, b.expr) : Expr(),
                        sql::equal(by_bytes(a), by_bytes(b))});
  }

  std::vector<Reading> readings(const Operand& value) const override {
    const Column& column = *value.column;
    const Expr number = as_number(value);
    Reading fit{column.type, {}, number};
    switch (column.type) {
      case Type::text:
        return {{Type::text, {}, by_code_point(value)}};
      case Type::real:  // the engine finds NaN equal to itself, and above every number
        return {
            {Type::real, form("$0 <> 'NaN'", {value.expr}), number},
            {.type = Type::real, .when = form("$0 = 'NaN'", {value.expr}), .not_a_number = true}};
      case Type::decimal:
        fit.when = form("$0 * 0 = 0", {number});  // not so for NaN and the infinities
        break;
      case Type::date:
      case Type::timestamp:
        fit.when = form("isfinite($0)", {value.expr});
        fit.zoned = column.native == "timestamptz";
        break;
      case Type::time:
      case Type::binary:
        return {{column.type}};
      default:
        return {fit};
    }
    if (column.strict) return {{.type = fit.type, .value = fit.value, .zoned = fit.zoned}};
    return {fit, {Type::text, sql::negation(fit.when), by_bytes(value)}};
  }

  std::optional<Expr> constant(Type type, const std::string& text,
                               const Column& column) const override {
    if (type == Type::text && !can_send(text, column)) return std::nullopt;
    if (type == Type::boolean) return sql::string(text == "true" ? "1" : "0");
    return Comparisons::constant(type, text, column);
  }

  // 24:00 is 00:00 to us, and the engine finds -0 equal to 0.
  sql::Identity identity(const Operand& value) const override {
    const Column& column = *value.column;
    if (column.type == Type::time) return {{as_text(value)}, false};
    const bool raw = column.type == Type::text
                         ? is_plain_text(column) || is_one_of(column.native, {"uuid", "tid"})
                         : column.type != Type::real;
    return {{raw ? value.expr : by_bytes(value)}};
  }

  // On the bare column, so that an index serves. "-infinity" then comes first, which SPARQL allows:
  // it leaves the order between a string and a date or number open.
  std::vector<Expr> sort_keys(const Operand& value) const override {
    const Type type = value.column->type;
    if (type == Type::time || type == Type::binary) return {};
    const std::optional<Expr> key = type == Type::text ? by_code_point(value) : value.expr;
    return key ? std::vector{*key} : std::vector<Expr>();
  }

  // The infinities and NaN sort at the two ends, and in the order of their names.
  std::optional<Expr> greatest(const Operand& value, const Reading& reading) const override {
    const std::vector<Reading> ways = readings(value);
    if (ways.size() != 2 || ways[1].type != Type::text || ways[0].value != value.expr)
      return std::nullopt;
    if (reading.type != Type::text) return sql::extreme(value.expr, true);
    const auto misfit_at = [&](bool top) {
      const Operand end{sql::extreme(value.expr, top), value.column};
      return sql::only_if(readings(end)[1].when, by_bytes(end));
    };
    return form("COALESCE($0, $1)", {misfit_at(true), misfit_at(false)});
  }

  std::optional<Expr> widened(const Operand& integer) const override {
    const bool is_short = is_one_of(integer.column->native, {"int2", "int4"});
    if (!is_short && integer.column->native != "int8") return std::nullopt;
    return form(is_short ? "$0::int8" : "$0::numeric", {integer.expr});
  }

  Expr position(const Expr& text, const Expr& part) const override {
    return form("strpos($0, $1)", {text, part});
  }

  std::optional<sql::Digest> digest(const Operand& value) const override {
    const Column& column = *value.column;
    if (column.type == Type::integer) {
      return sql::Digest{form("abs($0::int8 % $1)",
                              {value.expr, sql::number(std::to_string(sql::digest_modulus))})};
    }
    const Expr md5 = form("('x' || left(md5($0), 7))::bit(28)::int8", {as_text(value)});
    if (column.type == Type::text && column.encoding.empty()) return sql::Digest{md5};
    if (column.type != Type::date) return std::nullopt;
    return sql::Digest{md5, sql::has_four_digit_year(value.expr)};
  }

  Expr digits(const Expr& integer, const std::string& suffix) const override {
    return form("($0 || $1) COLLATE \"C\"", {integer, sql::string(suffix)});
  }
};

}  // namespace

const sql::Comparisons& comparisons() {
  static const PostgresqlComparisons instance;
  return instance;
}

}  // namespace cw::db::postgresql
