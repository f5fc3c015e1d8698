// Takes a condition down through our own operators, to the statements whose rows it is about.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// The node's solutions that meet `condition`, which has no EXISTS. None if it must stay on top.
std::optional<Plan> filter_below(Planning& planning, const Node& node,
                                 const sparql::Expression& condition);

}  // namespace cw::plan
