// Holds the live data against the constraints of the Schemas and the knowledge, in one snapshot.
#pragma once

#include "wrapper/check/report.hpp"
#include "wrapper/exec/control.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::check {

// Throws if a database fails, or if `control` is stopped.
Report check_graph(const query::Engine& engine, exec::Control& control);

}  // namespace cw::check
