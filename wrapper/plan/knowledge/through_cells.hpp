// The way from a row through its cell to the value. Merged rows merge their cells, but a query that
// never looks at the cell needs no look-up of its name.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// Takes such pairs out of `triples`, unless the cell is among `seen`, and returns their plans.
std::vector<Plan> take_ways_through_cells(Planning& planning, std::vector<sparql::Triple>& triples,
                                          const Variables& seen);

}  // namespace cw::plan
