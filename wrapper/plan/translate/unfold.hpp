// From a triple pattern to the rules and stated triples that can match it.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// In the graph that `planning` is in.
Plan unfold(Planning& planning, const sparql::Triple& triple);

// Only what the given rules add. Each relation is read once.
Plan unfold_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules);

// The graphs that GRAPH can name in this query.
std::vector<rdf::Term> named_graphs(const Planning& planning);

}  // namespace cw::plan
