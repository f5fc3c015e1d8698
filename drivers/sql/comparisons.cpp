#include "drivers/sql/comparisons.hpp"

#include "drivers/base/text.hpp"

namespace cw::sql {

Expr plus(Expr a, Expr b) {
  return form("($0 + $1)", {std::move(a), std::move(b)});
}

Expr minus(Expr a, Expr b) {
  return form("($0 - $1)", {std::move(a), std::move(b)});
}

Expr scrambled(Expr value, std::uint64_t multiplier) {
  return form("($0 * $1 % $2)", {std::move(value), number(std::to_string(multiplier)),
                                 number(std::to_string(digest_modulus))});
}

Expr between(Expr value, Expr least, Expr most) {
  return form("$0 BETWEEN $1 AND $2", {std::move(value), std::move(least), std::move(most)});
}

Expr begins_like(Expr text, std::string_view prefix) {
  std::string pattern;
  for (const char c : prefix) {
    if (contains(std::string_view("%_!"), c)) pattern += '!';
    pattern += c;
  }
  return form("$0 LIKE $1 ESCAPE '!'", {std::move(text), string(pattern + "%")});
}

Expr has_four_digit_year(Expr date) {
  return between(std::move(date), string("1000-01-01"), string("9999-12-31"));
}

// Engines round what is longer than these, or refuse it.
std::optional<Expr> Comparisons::constant(db::Type type, const std::string& text,
                                          const db::Column& /*column*/) const {
  constexpr size_t most_digits = 30;
  constexpr size_t microseconds = std::string_view("2024-03-01T10:00:00.123456").size();
  switch (type) {
    case db::Type::text:
      return string(text);
    case db::Type::integer:
    case db::Type::decimal:
    case db::Type::real:
      return is_number(text) && text.size() <= most_digits ? std::optional(number(text))
                                                           : std::nullopt;
    case db::Type::boolean:
      return number(text == "true" ? "1" : "0");
    case db::Type::year:
      return text.size() == 4 && text >= "1000" ? std::optional(number(text)) : std::nullopt;
    case db::Type::date:
    case db::Type::timestamp:
      if (!has_plain_year(text) || text.size() > microseconds + (text.ends_with('Z') ? 1 : 0))
        break;
      return string(text);
    default:
      break;
  }
  return std::nullopt;
}

std::optional<Sum> Comparisons::sum(db::Type /*type*/, const Expr& value) const {
  const Expr result = or_zero(total(value));
  return Sum{result, {result}};
}

Expr Comparisons::position(const Expr& text, const Expr& part) const {
  return form("instr($0, $1)", {text, part});
}

Expr Comparisons::is_null(const Operand& value) const {
  return form("$0 IS NULL", {value.expr});
}

bool has_plain_year(std::string_view iso) {
  return iso.size() >= 10 && is_digit(iso[0]) && iso[4] == '-' && !iso.starts_with("0000");
}

}  // namespace cw::sql
