// Lays out a graph in Turtle as a person would: nested blank nodes, and lists in parentheses.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "mapping/rdf/graph.hpp"

namespace cw::rdf {

// `entries` are those of one of the graphs in `graph`, grouped. Blank nodes may lose their labels,
// so `graph` must hold all that the document says of them.
void append_turtle_blocks(std::string& out, const Graph& graph,
                          std::span<const Graph::Entry> entries,
                          const std::function<std::string(const Term&)>& spell);

}  // namespace cw::rdf
