// Adds a line to Turtle text, or takes a statement out, and leaves the rest as it was written.
//
// These go by tokens alone. Parse the result to be sure that it says what was meant.
#pragma once

#include <string>
#include <string_view>

#include "mapping/rdf/read/place.hpp"

namespace cw::rdf {

// Keeps the text's kind of line end, and its lack of a final one.
std::string with_line(std::string_view text, std::string_view line);

// Takes out the one-token object at `place`, and the predicate, subject and punctuation that only
// it needed. Comments stay.
std::string without_object(std::string_view text, Place place);

}  // namespace cw::rdf
