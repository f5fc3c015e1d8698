// From a triple pattern and some rules to the blocks or scans that give its solutions.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// Each relation is read once.
Plan unfold_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules);

}  // namespace cw::plan
