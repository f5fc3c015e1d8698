#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <limits>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

using sql::Expr;
using sql::form;

// SQLite may read a real a bit or two off, so we ask for a narrow range around it.
Expr near_number(const Expr& column, std::string_view text) {
  std::int64_t whole = 0;
  const char* const end = text.end();
  if (const auto read = std::from_chars(text.begin(), end, whole);
      read.ptr == end && read.ec == std::errc() && std::abs(static_cast<double>(whole)) < 0x1p53) {
    return sql::equal(column, sql::number(text));
  }
  double value = 0;
  const auto read = std::from_chars(text.begin(), end, value);
  if (read.ptr != end || read.ec != std::errc() || std::isnan(value)) return sql::truth(false);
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
  const Expr& column = value.expr;
  std::vector<Expr> ways{sql::equal(column, sql::string(text))};
  if (affinity_of(*value.column) != Affinity::text) ways.push_back(near_number(column, text));
  if (const auto bytes = from_hex(text)) ways.push_back(sql::equal(column, sql::bytes(*bytes)));
  if (const auto bytes = as_latin1(text)) {
    ways.push_back(form("$0 = CAST($1 AS TEXT)", {column, sql::bytes(*bytes)}));
  }
  return sql::any_of(std::move(ways));
}

// A moment has many spellings, but all begin with its day, or with one next to it in another zone.
Expr on_day(const Expr& column, const std::string& iso) {
  if (!sql::has_plain_year(iso) || iso.starts_with("9999")) return sql::truth(true);
  const Expr day = sql::string(iso.substr(0, 10));
  if (iso.size() == 10) return form("$0 >= $1 AND $0 < $1 || '~'", {column, day});
  return form("$0 >= date($1, '-1 day') AND $0 < date($1, '+2 days')", {column, day});
}

class SqliteGrammar final : public sql::Grammar {
 public:
  sql::Limits limits() const override { return {.tables = 60, .items = 2000}; }

  std::string literal(const Expr& value) const override {
    std::string text = Grammar::literal(value);
    if (!contains(text, '\0')) return text;
    return "(" + replace_all(text, std::string_view("\0", 1), "' || char(0) || '") + ")";
  }

  // Left to itself the driver rounds reals, cuts text at a NUL, and shows blobs as if text.
  sql::Item select(const sql::Operand& value) const override {
    if (value.column->native == row_id_type || value.column->role == Role::ordinal) {
      return {value.expr};
    }
    return {form("CASE typeof($0) WHEN 'integer' THEN $0"
                 " WHEN 'text' THEN iif(instr($0, char(0)), 'j' || json_quote($0 || ''), 't' || $0)"
                 " WHEN 'real' THEN printf('r%!.20e', $0) WHEN 'blob' THEN 'b' || hex($0) END",
                 {value.expr}),
            Wire::tagged};
  }

  // The left side's collation wins, and "+" lets the parent's affinity win too.
  Expr refers_to(const sql::Operand& child, const sql::Operand& parent) const override {
    const bool alike = affinity_of(*child.column) == affinity_of(*parent.column);
    return form(alike ? "$0 = $1" : "$0 = +$1", {parent.expr, child.expr});
  }

  Expr may_hold(const sql::Operand& value, const sql::Sought& sought) const override {
    const Column& column = *value.column;
    if (column.native == row_id_type || column.role == Role::ordinal) {
      return sought.fits ? sql::equal(value.expr, sql::number(sought.text)) : sql::truth(false);
    }
    if (!sought.fits) return spelled_as(value, sought.text);
    switch (column.type) {
      case Type::boolean:
      case Type::time:
        return sql::truth(true);
      case Type::date:
      case Type::timestamp:
        return on_day(value.expr, sought.text);
      default:
        return spelled_as(value, sought.text);
    }
  }
};

}  // namespace

const sql::Grammar& grammar() {
  static const SqliteGrammar instance;
  return instance;
}

}  // namespace cw::db::sqlite
