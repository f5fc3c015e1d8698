// The VoID description of what is served.
#pragma once

#include "wrapper/graph/live_graph.hpp"

namespace cw::http {

// `origin` is where the client reached us, such as "http://127.0.0.1:2020". It reads no data, so
// it has no counts.
rdf::Graph describe_datasets(const LiveGraph& graph, const std::string& origin);

rdf::Prefixes void_prefixes(const LiveGraph& graph);

}  // namespace cw::http
