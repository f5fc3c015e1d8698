// Values of xsd:dateTime, xsd:date, xsd:time and the partial dates such as xsd:gYear, by XSD 1.1.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "wrapper/eval/values/decimal.hpp"
#include "wrapper/sparql/datatypes.hpp"

namespace cw::eval {

// A field that the type lacks keeps its default, which is in a leap year and a long month.
struct Moment {
  sparql::Xsd type = sparql::Xsd::date_time;
  std::int64_t year = 1972;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  Decimal second;
  std::optional<int> zone;  // minutes ahead of UTC

  // Whether the type has the field that `letter` of "YMDhms" stands for.
  bool has(char letter) const;

  // Since 1970 began. With no zone, as if in UTC.
  Decimal seconds() const;
};

// None unless `text` is a lexical form of `type`. 24:00:00 becomes the start of the next day.
std::optional<Moment> parse_moment(std::string_view text, sparql::Xsd type);

std::string text_of(const Moment& moment);
std::string zone_text(const Moment& moment);  // "Z", "-05:00", or empty

// As a cast does it: from a dateTime to any type, and from a date to any but time.
std::optional<Moment> convert(const Moment& moment, sparql::Xsd type);

// Of one type. None if only one has a zone and the two are within 14 hours.
std::optional<std::strong_ordering> compare(const Moment& a, const Moment& b);

std::int64_t days_since_1970(std::int64_t year, int month, int day);

Moment current_moment();  // in UTC

}  // namespace cw::eval
