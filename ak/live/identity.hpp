// Finds the equalities that the schema alone decides, and turns them into renamings: cells of one
// row that are one thing, a row that is its parent row, and what a key names.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

// Sets the renamings and the aliases, or else `dynamic_equality`. Returns the extents under them.
Extents settle_identity(const mapping::View& view, Reasoning& reasoning);

}  // namespace cw::ak
