// Entailment for a caller that keeps the graph, and wants only what is new.
#pragma once

#include "ak/logic/entail.hpp"

namespace cw::ak {

// As `entail` over the facts of `graph`, but it may leave out those that stand as they are: the
// ones that are no owl:sameAs, and name no individual by a name that gives way.
Entailment consequences(const Program& program, const rdf::Graph& graph,
                        const EntailOptions& options);

}  // namespace cw::ak
