// The canonical XSD forms of dates and times, from the ISO-like texts that engines give. Each
// function appends to `out` and says whether `text` was such a value. A value with a zone is moved
// to UTC and ends in "Z"; no digit of a fraction is lost.
#pragma once

#include <string>
#include <string_view>

namespace cw::mapping {

// Also takes a midnight with no zone.
bool append_date(std::string& out, std::string_view text);
bool append_time(std::string& out, std::string_view text);
// Also takes a bare date, as its midnight.
bool append_date_time(std::string& out, std::string_view text);
bool append_year(std::string& out, std::string_view text);

}  // namespace cw::mapping
