// The Data of a graph, with what knowledge adds to it, as the makings of an R2RML mapping.
#pragma once

#include "mapping/r2rml/write/write.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw::r2rml {

// It reads no rows. The graph is one of Data only, and must outlive the result.
mapping::r2rml::out::Document export_graph(const LiveGraph& graph);

}  // namespace cw::r2rml
