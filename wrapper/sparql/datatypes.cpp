#include "wrapper/sparql/datatypes.hpp"

#include <array>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/integer_types.hpp"

namespace cw::sparql {
namespace {

// Searched for each literal that a filter reads, so those that databases give come first.
constexpr auto own_datatypes = std::to_array<Datatype>({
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
    {.name = "dateTimeStamp", .base = Xsd::date_time, .needs_zone = true},
    {"gYearMonth", Xsd::year_month},
    {"gMonth", Xsd::month},
    {"gMonthDay", Xsd::month_day},
    {"gDay", Xsd::day},
    {"duration", Xsd::duration},
    {"yearMonthDuration", Xsd::year_month_duration},
    {"dayTimeDuration", Xsd::day_time_duration},
});

constexpr auto datatypes = [] {
  std::array<Datatype, own_datatypes.size() + mapping::integer_types.size()> all;
  size_t count = 0;
  for (const Datatype& type : own_datatypes) all[count++] = type;
  for (const auto& [name, least, most] : mapping::integer_types)
    all[count++] = {name, Xsd::integer, least, most};
  return all;
}();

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
