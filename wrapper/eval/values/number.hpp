// Numbers of XSD's four numeric types, with XPath's promotion and arithmetic.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "mapping/rdf/term.hpp"
#include "wrapper/eval/values/decimal.hpp"
#include "wrapper/sparql/datatypes.hpp"

namespace cw::eval {

using sparql::Xsd;

struct Number {
  Xsd type = Xsd::integer;  // or decimal, float32, float64
  Decimal exact;            // of an integer or a decimal
  double floating = 0;      // of a float or a double

  bool is_exact() const { return type <= Xsd::decimal; }
  double to_double() const { return is_exact() ? exact.to_double() : floating; }
  bool is_zero_or_nan() const;
};

inline Number integer(std::int64_t value) {
  return {Xsd::integer, Decimal(value)};
}

// None unless `text` is a lexical form of `type`.
std::optional<Number> parse_number(std::string_view text, Xsd type);

// Canonical: "42" for an integer and for a whole decimal, "4.2E1" for a float or a double.
std::string text_of(const Number& number);
rdf::Term term_of(const Number& number);

// As a cast does it. None if NaN or an infinity is to become exact.
std::optional<Number> convert(const Number& number, Xsd type);

Number operator+(const Number& a, const Number& b);
Number operator-(const Number& a, const Number& b);
Number operator*(const Number& a, const Number& b);
Number operator-(const Number& number);
// Of two integers, a decimal. None if an exact number is divided by an exact zero.
std::optional<Number> divide(const Number& a, const Number& b);

// Unordered if either is NaN.
std::partial_ordering compare(const Number& a, const Number& b);

Number absolute(const Number& number);
Number floor(const Number& number);
Number ceiling(const Number& number);
Number round(const Number& number);  // a half goes up, so -2.5 gives -2

}  // namespace cw::eval
