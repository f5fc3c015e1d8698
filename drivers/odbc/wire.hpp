// Turns a value, as it travelled, back into the value that the database holds.
#pragma once

#include <string>

#include "drivers/rows.hpp"

namespace cw::db {

// The result points into `raw` or into `scratch`.
Field decode(Wire wire, std::string_view raw, std::string& scratch);

}  // namespace cw::db
