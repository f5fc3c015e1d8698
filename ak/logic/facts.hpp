// The triples of a graph that a program is run over.
#pragma once

#include "ak/logic/program.hpp"

namespace cw::ak {

// As against a part of an axiom, which stays as it is written.
bool is_fact(const rdf::Graph& graph, const rdf::Graph::Entry& entry);

// With those that the axioms state.
rdf::Graph facts_of(const rdf::Graph& graph, const Program& program);

}  // namespace cw::ak
