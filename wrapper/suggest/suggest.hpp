// Looks at the schema and at samples of the data, and says what knowledge is worth adding.
#pragma once

#include "ak/suggest/suggestion.hpp"
#include "wrapper/exec/control.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw::suggest {

// Reads one snapshot of each database, which may take seconds. Throws if a database fails, or if
// `control` is stopped. `as_file` makes a knowledge file of the result.
Advice advise(const LiveGraph& graph, exec::Control& control, const Options& options = {});

}  // namespace cw::suggest
