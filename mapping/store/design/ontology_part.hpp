// Which triples of a graph are the ontology, as against facts about individuals.
#pragma once

#include <functional>

#include "mapping/rdf/graph.hpp"

namespace cw::store {

// Whether a triple of the default graph is a declaration, an axiom, or a part of one.
bool is_axiom(const rdf::Term& predicate, const rdf::Term& object);

// For each entry: whether it is an axiom, or says something about a class, a property, an ontology
// or a part of an axiom, and is not `placed` elsewhere.
std::vector<bool> ontology_part(const rdf::Graph& graph,
                                const std::function<bool(const rdf::Graph::Entry&)>& placed);

}  // namespace cw::store
