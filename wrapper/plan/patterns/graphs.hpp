// GRAPH: the named graphs of the files, and those that a mapping makes of the data.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// The solutions of `pattern` in the graph that `name` is, or in each graph, with its name bound.
Plan plan_in_graphs(Planning& planning, const sparql::Node& name, const sparql::Pattern& pattern,
                    const Variables& needed);

}  // namespace cw::plan
