// Fetches rows in a thread of its own, so that the database works while the last ones are used.
#pragma once

#include <memory>

#include "drivers/rows.hpp"

namespace cw::db {

// Nothing else may use the connection of `rows` until the result has ended or is gone.
std::unique_ptr<Rows> read_ahead(std::unique_ptr<Rows> rows);

}  // namespace cw::db
