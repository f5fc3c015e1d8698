// What the knowledge's program needs from the rest of the graph to be run in memory.
#pragma once

#include "wrapper/graph/live_graph.hpp"

namespace cw {

// For one thread. Data ranges are tested by the query evaluator, so they mean what filters do.
ak::EntailOptions entail_options(const LiveGraph& graph);

}  // namespace cw
