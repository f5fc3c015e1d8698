// Turns a value, as it travelled, back into the value that the database holds.
#pragma once

#include <string>

#include "drivers/rows.hpp"

namespace cw::db {

[[noreturn]] void fail_on_garbled_value();

// The fewest digits that read back as `value`, which is how a field of Storage::real is spelled.
void append_real(std::string& out, double value);

// The result points into `raw` or into `scratch`.
Field decode(Wire wire, std::string_view raw, std::string& scratch);

}  // namespace cw::db
