// The datatypes that XSD derives from xsd:integer.
#pragma once

#include <array>
#include <string_view>

namespace cw::mapping {

struct IntegerType {
  std::string_view name;  // within the XSD namespace
  // An empty bound is none.
  std::string_view least;
  std::string_view most;
};

inline constexpr auto integer_types = std::to_array<IntegerType>({
    {"long", "-9223372036854775808", "9223372036854775807"},
    {"int", "-2147483648", "2147483647"},
    {"short", "-32768", "32767"},
    {"byte", "-128", "127"},
    {"unsignedLong", "0", "18446744073709551615"},
    {"unsignedInt", "0", "4294967295"},
    {"unsignedShort", "0", "65535"},
    {"unsignedByte", "0", "255"},
    {"nonNegativeInteger", "0", ""},
    {"positiveInteger", "1", ""},
    {"nonPositiveInteger", "", "0"},
    {"negativeInteger", "", "-1"},
});

}  // namespace cw::mapping
