// Entailment for a caller that keeps the graph, and wants only what is new.
#pragma once

#include "ak/logic/entail.hpp"

namespace cw::ak {

// As `entail` over the facts of `graph`, but it may leave out those that stand as they are: the
// ones that are no owl:sameAs, and name no individual by a name that gives way.
// `take` gets the triples a few thousand at a time, and may add them to `graph`. Returns
// Entailment::kept.
std::map<rdf::Term, rdf::Term> consequences(const Program& program, const rdf::Graph& graph,
                                            const EntailOptions& options,
                                            const std::function<void(const rdf::Graph&)>& take);

}  // namespace cw::ak
