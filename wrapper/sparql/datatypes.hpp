// The XSD datatypes whose values we know. The IRI of each is also a cast.
#pragma once

#include <cstdint>
#include <string_view>

namespace cw::sparql {

// clang-format off
enum class Xsd : std::uint8_t {
  string, boolean, hex_binary,
  integer, decimal, float32, float64,  // in the order of promotion
  date_time, date, time, year, year_month, month, month_day, day,
  duration, year_month_duration, day_time_duration,
};
// clang-format on

struct Datatype {
  std::string_view name;  // within the XSD namespace
  Xsd base = Xsd::string;
  // What a derived type asks besides. An empty bound is none.
  std::string_view least;
  std::string_view greatest;
  bool needs_zone = false;
};

// Null for any other IRI.
const Datatype* find_datatype(std::string_view iri);

constexpr bool is_numeric(Xsd type) {
  return type >= Xsd::integer && type <= Xsd::float64;
}
constexpr bool is_moment(Xsd type) {
  return type >= Xsd::date_time && type <= Xsd::day;
}
constexpr bool is_duration(Xsd type) {
  return type >= Xsd::duration;
}

}  // namespace cw::sparql
