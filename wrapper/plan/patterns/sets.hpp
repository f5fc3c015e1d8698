// A graph is a set, and a mapping's rules may give one triple several times.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

using Unfold = std::function<Plan(const Rules&)>;

// What `unfold` gives for the rules, with each solution once. Only the rules that may repeat
// themselves or each other pay for it. `graph` is the graph's name or its variable.
Plan unfold_as_set(Planning& planning, const sparql::Triple& triple, const sparql::Node& graph,
                   const Rules& rules, const Unfold& unfold);

}  // namespace cw::plan
