// From a triple pattern and some rules to the blocks or scans that give its solutions.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// Each relation is read once. A mapping's rules may give a solution several times.
Plan unfold_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules,
                  const sparql::Node& graph = mapping::default_graph());

}  // namespace cw::plan
