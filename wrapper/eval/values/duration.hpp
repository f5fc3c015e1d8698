// Values of xsd:duration and of its two subtypes.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "wrapper/eval/values/decimal.hpp"
#include "wrapper/sparql/datatypes.hpp"

namespace cw::eval {

// The two parts never differ in sign.
struct Duration {
  sparql::Xsd type = sparql::Xsd::duration;
  std::int64_t months = 0;
  Decimal seconds;

  // In seconds, if it starts on the first day of that month.
  Decimal length_from(int year, int month) const;
};

// None unless `text` is a lexical form of `type`.
std::optional<Duration> parse_duration(std::string_view text, sparql::Xsd type);

std::string text_of(const Duration& duration);

// As a cast does it: the part that `type` lacks is dropped.
Duration convert(const Duration& duration, sparql::Xsd type);

// None where the lengths of months decide, as between P1M and P30D.
std::optional<std::strong_ordering> compare(const Duration& a, const Duration& b);

}  // namespace cw::eval
