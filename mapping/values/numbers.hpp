// The canonical XSD forms of numbers. Each function appends to `out` and says whether `text` was
// such a number; if it wasn't, `out` holds rubbish.
#pragma once

#include <string>
#include <string_view>

namespace cw::mapping {

// Whether `text` is an integer in canonical form already, as nearly all that engines send are.
bool is_canonical_integer(std::string_view text);

// "42", "-5.9", "0.224". Takes exponents too, exactly.
bool append_decimal(std::string& out, std::string_view text);
// Takes any spelling of a whole number, such as "007" or "5.00".
bool append_integer(std::string& out, std::string_view text);
// "8.025E1", "INF", "NaN", with the fewest digits that read back as the same double.
bool append_double(std::string& out, std::string_view text);

// Orders two canonical integers of any size: negative, zero or positive.
int compare_integers(std::string_view a, std::string_view b);

}  // namespace cw::mapping
