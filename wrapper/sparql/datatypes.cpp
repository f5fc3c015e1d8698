#include "wrapper/sparql/datatypes.hpp"

#include <array>

#include "mapping/rdf/vocabulary.hpp"

namespace cw::sparql {
namespace {

// Searched for each literal that a filter reads, so those that databases give come first.
constexpr auto datatypes = std::to_array<Datatype>({
    {"integer", Xsd::integer},
    {"decimal", Xsd::decimal},
    {"double", Xsd::float64},
    {"dateTime", Xsd::date_time},
    {"date", Xsd::date},
    {"boolean", Xsd::boolean},
    {"time", Xsd::time},
    {"gYear", Xsd::year},
    {"hexBinary", Xsd::hex_binary},
    {"string", Xsd::string},
    {"float", Xsd::float32},
    {"long", Xsd::integer, "-9223372036854775808", "9223372036854775807"},
    {"int", Xsd::integer, "-2147483648", "2147483647"},
    {"short", Xsd::integer, "-32768", "32767"},
    {"byte", Xsd::integer, "-128", "127"},
    {"unsignedLong", Xsd::integer, "0", "18446744073709551615"},
    {"unsignedInt", Xsd::integer, "0", "4294967295"},
    {"unsignedShort", Xsd::integer, "0", "65535"},
    {"unsignedByte", Xsd::integer, "0", "255"},
    {"positiveInteger", Xsd::integer, "1", ""},
    {"nonNegativeInteger", Xsd::integer, "0", ""},
    {"negativeInteger", Xsd::integer, "", "-1"},
    {"nonPositiveInteger", Xsd::integer, "", "0"},
    {.name = "dateTimeStamp", .base = Xsd::date_time, .needs_zone = true},
    {"gYearMonth", Xsd::year_month},
    {"gMonth", Xsd::month},
    {"gMonthDay", Xsd::month_day},
    {"gDay", Xsd::day},
    {"duration", Xsd::duration},
    {"yearMonthDuration", Xsd::year_month_duration},
    {"dayTimeDuration", Xsd::day_time_duration},
});

}  // namespace

const Datatype* find_datatype(std::string_view iri) {
  if (!iri.starts_with(xsd::ns)) return nullptr;
  iri.remove_prefix(xsd::ns.size());
  for (const Datatype& datatype : datatypes) {
    if (datatype.name.size() != iri.size() || datatype.name.front() != iri.front()) continue;
    if (datatype.name == iri) return &datatype;
  }
  return nullptr;
}

}  // namespace cw::sparql
