// Tries the conditions of --where at the start, since later a faulty one would pass for an
// unreadable table.
#pragma once

#include "wrapper/graph/live_graph.hpp"

namespace cw {

void check_row_filters(const LiveGraph& graph, const Warn& warn);

}  // namespace cw
