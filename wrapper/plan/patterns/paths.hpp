// Property paths: all but repetition is rewritten into triples, joins and unions.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// `nodes` are variables that are known to be bound only to nodes of the graph.
Plan plan_path(Planning& planning, const sparql::PathPattern& pattern, const Variables& needed,
               const Variables& nodes);

// Whether it can match with no step at all.
bool can_be_empty(const sparql::Path& path);

}  // namespace cw::plan
