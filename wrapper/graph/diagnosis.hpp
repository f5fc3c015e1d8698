// What `doctor` says of the tables and the files, once every source has answered.
#pragma once

#include "drivers/diagnosis/finding.hpp"
#include "wrapper/graph/loader.hpp"

namespace cw {

// Loads the graph as any verb would, and asks each table for no rows.
db::Findings examine_graph(GraphSettings settings);

}  // namespace cw
