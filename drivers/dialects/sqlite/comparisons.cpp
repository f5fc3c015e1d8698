#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

using sql::Expr;
using sql::form;
using sql::Operand;
using sql::Reading;

bool is_int64(std::string_view text) {
  return read_number<std::int64_t>(text).has_value();
}

// SQLite may read a real a bit or two off, so we ask for a narrow range around it.
Expr near_number(const Expr& column, std::string_view text) {
  const std::optional<std::int64_t> whole = read_number<std::int64_t>(text);
  if (whole && std::abs(static_cast<double>(*whole)) < 0x1p53)
    return sql::equal(column, sql::number(text));
  const double value = read_number<double>(text).value_or(NAN);
  if (std::isnan(value)) return sql::truth(false);
  if (std::abs(value) > 1e308) return form(value > 0 ? "$0 > 1e308" : "$0 < -1e308", {column});
  const double margin = std::abs(value) * 1e-15 + std::numeric_limits<double>::min();
  return form("$0 BETWEEN $1 AND $2", {column, sql::number(fmt::format("{}", value - margin)),
                                       sql::number(fmt::format("{}", value + margin))});
}

// The bytes that were not UTF-8 if `text` is what mending made of them.
std::optional<std::string> as_latin1(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    if (next.value > 0xFF) return std::nullopt;
    bytes += static_cast<char>(next.value);
    text.remove_prefix(next.size);
  }
  return is_utf8(bytes) ? std::nullopt : std::optional(bytes);
}

// Any column may hold any storage class, and several are spelled alike.
Expr spelled_as(const sql::Operand& value, const std::string& text) {
  const Expr column = comparable(value);
  std::vector<Expr> ways{sql::equal(column, sql::string(text))};
  if (affinity_of(*value.column) != Affinity::text) ways.push_back(near_number(column, text));
  if (const auto bytes = from_hex(text)) ways.push_back(sql::equal(column, sql::bytes(*bytes)));
  if (const auto bytes = as_latin1(text)) {
    ways.push_back(form("$0 = CAST($1 AS TEXT)", {column, sql::bytes(*bytes)}));
  }
  return sql::any_of(std::move(ways));
}

// SQLite's parser may be a bit off, but it divides two short integers exactly.
std::optional<Expr> exact_number(const std::string& text) {
  if (is_int64(text)) return sql::number(text);
  const size_t mark = std::min(text.find('E'), text.size());
  const size_t point = std::min(text.find('.'), mark);
  if (!sql::is_number(text) || point == mark) return std::nullopt;
  std::string digits = text.substr(0, point) + text.substr(point + 1, mark - point - 1);
  const long places = static_cast<long>(mark - point - 1) -
                      (mark < text.size() ? std::stol(text.substr(mark + 1)) : 0);
  if (places < 0) digits.append(std::min(-places, 20L), '0');
  if (digits.size() > 15 || places > 15) return std::nullopt;
  const Expr whole = sql::number(std::to_string(std::stoll(digits)));
  return places <= 0
             ? whole
             : form("($0 / $1)", {whole, sql::number("1" + std::string(places, '0') + ".0")});
}

bool holds_only_text(const Column& column) {
  return column.type == Type::text && affinity_of(column) == Affinity::text;
}

Expr by_bytes(const Operand& value) {
  return value.column->collation == binary_collation ? value.expr
                                                     : form("$0 COLLATE BINARY", {value.expr});
}

// The string that we make of a value.
Expr spelling(const Operand& value) {
  if (value.column->strict && value.column->type == Type::text) return by_bytes(value);
  return form("iif(typeof($0) = 'blob', hex($0), $0 || '') COLLATE BINARY", {value.expr});
}

Expr stored_as(const Operand& value, std::string_view storage) {
  return sql::equal(form("typeof($0)", {value.expr}), sql::string(storage));
}

Expr as_boolean(const Operand& value) {
  return form(
      "CASE WHEN typeof($0) = 'blob' THEN NULL"
      " WHEN lower(trim($0, char(32, 9, 10, 13))) IN ('1', 'true', 't', 'yes', 'y') THEN 1"
      " WHEN lower(trim($0, char(32, 9, 10, 13))) IN ('0', 'false', 'f', 'no', 'n') THEN 0 END",
      {value.expr});
}

// The reading of the values that fit the column's type. Dates and times have too many spellings.
Reading fitting(const Operand& value) {
  const Type type = value.column->type;
  const bool numeric = affinity_of(*value.column) == Affinity::numeric;
  if (numeric && type == Type::integer) return {type, stored_as(value, "integer"), value.expr};
  if (numeric && type == Type::real) return {type, stored_as(value, "real"), value.expr};
  // Text and blobs are above every number. The "+" keeps these from being an index's bounds.
  if (numeric && type == Type::decimal)
    return {type, form("+$0 > -9e999 AND +$0 < 9e999", {value.expr}), value.expr};
  if (type == Type::boolean) return {type, sql::not_null(as_boolean(value)), as_boolean(value)};
  if (type == Type::binary) return {type, stored_as(value, "blob")};
  return {.type = type, .exact = false};
}

class SqliteComparisons final : public sql::Comparisons {
 public:
  Expr may_hold(const Operand& value, const sql::Sought& sought) const override {
    const Column& column = *value.column;
    if (column.type == Type::integer && holds_exactly(column, sought)) {
      return sought.fits ? sql::equal(value.expr, sql::number(sought.text)) : sql::truth(false);
    }
    if (!sought.fits) return spelled_as(value, sought.text);
    switch (column.type) {
      case Type::boolean:
      case Type::time:
        return sql::truth(true);
      case Type::date:
      case Type::timestamp:
        return sql::all_of(
            {may_pass(value, true, sought.text), may_pass(value, false, sought.text)});
      default:
        return spelled_as(value, sought.text);
    }
  }

  bool holds_exactly(const Column& column, const sql::Sought& sought) const override {
    if (column.type == Type::integer) return sought.fits ? is_int64(sought.text) : column.strict;
    // A blob is spelled in capitals.
    const std::optional<std::string> bytes = from_hex(sought.text);
    return holds_only_text(column) && column.collation == binary_collation &&
           (!bytes || to_hex(*bytes) == sought.text);
  }

  // A moment has many spellings, but all begin with its day, or with one next to it in another
  // zone.
  Expr may_pass(const Operand& value, bool above, const std::string& bound) const override {
    const Column& column = *value.column;
    if (!column.encoding.empty() && column.type == Type::text) return sql::truth(true);
    if (holds_only_text(column) && column.collation == binary_collation && !column.strict) {
      return form(above ? "$0 >= $1" : "($0 <= $1 OR $0 >= X'')", {value.expr, sql::string(bound)});
    }
    const bool dated = column.type == Type::date || column.type == Type::timestamp;
    if (!dated || !sql::has_plain_year(bound) || bound.starts_with("9999")) return sql::truth(true);
    const Expr day = sql::string(bound.substr(0, 10));
    if (column.type == Type::date)
      return form(above ? "$0 >= $1" : "$0 < $1 || '~'", {value.expr, day});
    return form(above ? "$0 >= date($1, '-1 day')" : "$0 < date($1, '+2 days')", {value.expr, day});
  }

  // A blob is spelled in hex digits, and sorts above all text.
  Expr may_start_with(const Operand& value, const std::string& prefix) const override {
    const Column& column = *value.column;
    std::string past(prefix.begin(),
                     std::ranges::find_if(prefix, [](char c) { return c < ' ' || c >= '~'; }));
    if (past.empty() || !holds_only_text(column) || column.collation != binary_collation)
      return sql::truth(true);
    const Expr least = sql::string(past);
    const bool may_be_blob = past.find_first_not_of("0123456789ABCDEF") == std::string::npos;
    ++past.back();
    return form(may_be_blob ? "($0 >= $1 AND $0 < $2 OR $0 >= X'')" : "$0 >= $1 AND $0 < $2",
                {value.expr, least, sql::string(past)});
  }

  std::optional<Expr> same(const Operand& a, const Operand& b) const override {
    const Type type = a.column->type;
    const bool numbers =
        (type == Type::integer || type == Type::decimal) && fitting(a).exact && fitting(b).exact;
    if (type != b.column->type ||
        !(numbers || (holds_only_text(*a.column) && holds_only_text(*b.column))))
      return std::nullopt;
    Expr by_own_collation = sql::equal(comparable(a), b.expr);
    if (a.column->strict && numbers) return by_own_collation;
    return sql::all_of({by_own_collation, sql::equal(by_bytes(a), b.expr)});
  }

  std::vector<Reading> readings(const Operand& value) const override {
    const Column& column = *value.column;
    // UTF-16 doesn't sort by code point.
    const std::optional<Expr> text =
        column.encoding.empty() ? std::optional(spelling(value)) : std::nullopt;
    if (column.type == Type::text) return {{Type::text, {}, text}};
    if (column.strict && column.type != Type::binary) return {{column.type, {}, value.expr}};
    if (column.type == Type::any) {
      return {{Type::integer, stored_as(value, "integer"), form("+$0", {value.expr})},
              {Type::real, stored_as(value, "real"), form("+$0", {value.expr})},
              {Type::text, stored_as(value, "text"), text},
              {Type::binary, stored_as(value, "blob")}};
    }
    const Reading fit = fitting(value);
    return {fit, {Type::text, fit.exact ? sql::negation(fit.when) : Expr(), text, fit.exact}};
  }

  std::optional<Expr> constant(Type type, const std::string& text,
                               const Column& column) const override {
    const bool number = type == Type::integer || type == Type::decimal || type == Type::real;
    return number ? exact_number(text) : Comparisons::constant(type, text, column);
  }

  // The engine finds 1 equal to 1.0, which in a column with no type are two literals.
  sql::Identity identity(const Operand& value) const override {
    const Column& column = *value.column;
    if (column.strict && column.type == Type::integer) return {{value.expr}};
    if (column.type == Type::any)
      return {{form("typeof($0)", {value.expr}), by_bytes(value)}, false};
    const bool one_spelling =
        column.type == Type::text || (column.type != Type::boolean && fitting(value).exact);
    return {{by_bytes(value)}, one_spelling};
  }

  // The engine puts numbers before text, as we do.
  std::vector<Expr> sort_keys(const Operand& value) const override {
    const std::vector<Reading> ways = readings(value);
    const std::optional<Expr>& first = ways[0].value;
    const std::optional<Expr>& last = ways.back().value;
    if (ways.size() > 2 || !first || !last) return {};
    if (ways.size() == 1) return {*first};
    return {form("CASE WHEN $0 THEN $1 ELSE $2 END", {ways[0].when, *first, *last})};
  }

  // Decimals are doubles here, and sum() of integers fails beyond 64 bits.
  std::optional<sql::Sum> sum(Type type, const Expr& value) const override {
    if (type != Type::integer) return std::nullopt;
    const Expr high = sql::or_zero(sql::total(form("$0 >> 32", {value})));
    const Expr low = sql::or_zero(sql::total(form("$0 & 4294967295", {value})));
    return sql::Sum{form("($0 * 4294967296 + $1)", {high, low}),
                    {form("$0 || ' ' || $1", {high, low}), Wire::halves}};
  }

  // It has no MD5.
  std::optional<sql::Digest> digest(const Operand& value) const override {
    if (value.column->type != Type::integer) return std::nullopt;
    return sql::Digest{
        form("abs($0 % $1)", {value.expr, sql::number(std::to_string(sql::digest_modulus))}),
        value.column->strict ? Expr() : stored_as(value, "integer")};
  }

  Expr digits(const Expr& integer, const std::string& suffix) const override {
    return form("($0 || $1)", {integer, sql::string(suffix)});
  }
};

}  // namespace

const sql::Comparisons& comparisons() {
  static const SqliteComparisons instance;
  return instance;
}

}  // namespace cw::db::sqlite
