// Sums and differences of integers, as values that SQL can compare.
#pragma once

#include "wrapper/plan/conditions/possibilities.hpp"

namespace cw::plan {

// None unless one is an integer column, the other that or an integer, and the engine can't
// overflow.
std::optional<Possibility> sum_of(const Possibility& a, const Possibility& b, bool subtracts);

}  // namespace cw::plan
