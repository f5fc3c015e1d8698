#include "wrapper/eval/values/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>
#include <limits>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/numbers.hpp"

namespace cw::eval {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

Number floating_number(Xsd type, double value) {
  return {type, {}, type == Xsd::float32 ? static_cast<float>(value) : value};
}

// Tells a number that overflowed from one that underflowed. `text` has no sign.
bool is_huge(std::string_view text) {
  const size_t e = std::min(text.find_first_of("eE"), text.size());
  const auto point = static_cast<double>(std::min(text.find('.'), e));
  double exponent = 0;
  for (const char c : text.substr(e)) exponent = is_digit(c) ? exponent * 10 + (c - '0') : 0;
  if (contains(text.substr(e), '-')) exponent = -exponent;
  return point - static_cast<double>(text.find_first_not_of("0.")) + exponent > 0;
}

template <typename Floating>
std::optional<double> parse_floating(std::string_view text) {
  if (text == "NaN") return std::numeric_limits<double>::quiet_NaN();
  const double sign = text.starts_with('-') ? -1 : 1;
  if (sign < 0 || text.starts_with('+')) text.remove_prefix(1);
  if (text == "INF") return sign * infinity;
  if (text.empty() || (!is_digit(text[0]) && text[0] != '.')) return std::nullopt;

  Floating value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  if (fault != std::errc()) return sign * (is_huge(text) ? infinity : 0.0);
  return sign * value;
}

// The fewest digits that read back as the same float or double.
std::string shortest(const Number& number, std::chars_format format) {
  std::array<char, 400> buffer;  // the least double has 324 places
  char* const begin = buffer.data();
  char* const end = begin + buffer.size();
  return {begin, number.type == Xsd::float32
                     ? std::to_chars(begin, end, static_cast<float>(number.floating), format).ptr
                     : std::to_chars(begin, end, number.floating, format).ptr};
}

// The value as the floating `type` holds it.
double promoted(const Number& number, Xsd type) {
  if (type == Xsd::float64 || !number.is_exact()) return number.to_double();
  return parse_floating<float>(number.exact.text()).value_or(0);  // a double would round it twice
}

template <typename Operation>
Number apply(const Number& a, const Number& b, Operation operation) {
  const Xsd type = std::max(a.type, b.type);
  if (type <= Xsd::decimal) return {type, operation(a.exact, b.exact)};
  return floating_number(type, operation(promoted(a, type), promoted(b, type)));
}

}  // namespace

bool Number::is_zero_or_nan() const {
  return is_exact() ? exact.sign() == 0 : floating == 0 || std::isnan(floating);
}

std::optional<Number> parse_number(std::string_view text, Xsd type) {
  if (type <= Xsd::decimal) {
    std::optional<Decimal> exact = Decimal::parse(text);
    if (!exact || (type == Xsd::integer && contains(text, '.'))) return std::nullopt;
    return Number{type, std::move(*exact)};
  }
  const auto value =
      type == Xsd::float32 ? parse_floating<float>(text) : parse_floating<double>(text);
  if (!value) return std::nullopt;
  return Number{type, {}, *value};
}

std::string text_of(const Number& number) {
  if (number.is_exact()) return number.exact.text();
  std::string text;
  mapping::append_double(text, shortest(number, std::chars_format::scientific));
  return text;
}

rdf::Term term_of(const Number& number) {
  constexpr std::array datatypes{xsd::integer, xsd::decimal,
                                 std::string_view("http://www.w3.org/2001/XMLSchema#float"),
                                 xsd::double_type};
  const auto index = static_cast<size_t>(number.type) - static_cast<size_t>(Xsd::integer);
  return {rdf::TermKind::literal, text_of(number), std::string(datatypes.at(index))};
}

std::optional<Number> convert(const Number& number, Xsd type) {
  if (type > Xsd::decimal) return floating_number(type, promoted(number, type));
  const std::optional<Decimal> exact =
      number.is_exact() ? number.exact : Decimal::parse(shortest(number, std::chars_format::fixed));
  if (!exact) return std::nullopt;
  return Number{type, type == Xsd::integer ? exact->truncated() : *exact};
}

Number operator+(const Number& a, const Number& b) {
  return apply(a, b, std::plus());
}

Number operator-(const Number& a, const Number& b) {
  return apply(a, b, std::minus());
}

Number operator*(const Number& a, const Number& b) {
  return apply(a, b, std::multiplies());
}

Number operator-(const Number& number) {
  return {number.type, -number.exact, -number.floating};
}

std::optional<Number> divide(const Number& a, const Number& b) {
  const Xsd type = std::max(a.type, b.type);
  if (type > Xsd::decimal) return floating_number(type, promoted(a, type) / promoted(b, type));
  if (b.exact.sign() == 0) return std::nullopt;
  return Number{Xsd::decimal, a.exact.divided_by(b.exact)};
}

std::partial_ordering compare(const Number& a, const Number& b) {
  const Xsd type = std::max(a.type, b.type);
  if (type <= Xsd::decimal) return a.exact <=> b.exact;
  return promoted(a, type) <=> promoted(b, type);
}

Number absolute(const Number& number) {
  const bool negative = number.is_exact() ? number.exact.sign() < 0 : std::signbit(number.floating);
  return negative ? -number : number;
}

Number floor(const Number& number) {
  return {number.type, number.exact.floor(), std::floor(number.floating)};
}

Number ceiling(const Number& number) {
  return -floor(-number);
}

Number round(const Number& number) {
  if (number.is_exact()) return {number.type, (number.exact + Decimal(5, 1)).floor()};
  // Adding a half first would round the double just below 0.5 up.
  const double below = std::floor(number.floating);
  const double nearest = number.floating - below >= 0.5 ? below + 1 : below;
  return {number.type, {}, std::copysign(nearest, number.floating)};
}

}  // namespace cw::eval
