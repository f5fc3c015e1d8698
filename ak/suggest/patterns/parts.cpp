#include "ak/suggest/patterns/parts.hpp"

#include <array>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr std::array parts{
    Part{"name", "first", "firstname fname givenname forename namefirst vorname prenom"},
    Part{"name", "middle", "middlename mname middleinitial minit"},
    Part{"name", "last", "lastname lname familyname surname namelast nachname apellido"},
    Part{"address", "street",
         "street streetaddress streetname address addr addressline addrline housenumber strasse"},
    Part{"address", "city", "city town locality suburb"},
    Part{"address", "region", "state region province county stateprovince"},
    Part{"address", "postcode", "zip zipcode postcode postalcode postal plz"},
    Part{"address", "country", "country countrycode"},
    Part{"position", "latitude", "lat latitude"},
    Part{"position", "longitude", "lon lng long longitude"},
    Part{"period", "start",
         "start startdate starttime startat begin begindate from fromdate datefrom"},
    Part{"period", "end", "end enddate endtime endat finish to todate dateto until thru"},
    Part{"money", "amount", "amount price value"},
    Part{"money", "currency", "currency currencycode ccy"},
};

constexpr std::string_view not_postal = "email mail e ip mac web url net network remote wallet";

bool suits(const Part& part, db::Type form) {
  using enum db::Type;
  if (part.whole == "period") return contains(std::array{date, timestamp, time, year}, form);
  if (part.whole == "position" || part.name == "amount")
    return contains(std::array{real, decimal, integer}, form);
  return form == text || (part.name == "postcode" && form == integer);
}

}  // namespace

std::optional<PartOfName> part_in(const Table& table, size_t column) {
  Words words = table.own_words(column);
  if (words.size() > 1 && is_digit(words.back()[0])) words.pop_back();
  // The longest ending wins, so that "street_address" has no qualifier.
  for (auto split = words.begin(); split != words.end(); ++split) {
    const std::string ending = glued({split, words.end()});
    for (const Part& part : parts) {
      if (!among(ending, part.spellings) || !suits(part, table.columns[column].form)) continue;
      const Words qualifier(words.begin(), split);
      if (part.whole == "address" && any_among(qualifier, not_postal)) return std::nullopt;
      return PartOfName{&part, without(qualifier, "address addr")};
    }
  }
  return std::nullopt;
}

}  // namespace cw::suggest
