// A triple pattern against the whole graph: the rules, what knowledge derives, and the files.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// In the graph that `planning` is in.
Plan unfold(Planning& planning, const sparql::Triple& triple);

// The part of the default graph that depends on the data, from the rules that pass `wanted` and
// from knowledge.
Plan unfold_live(Planning& planning, const sparql::Triple& triple,
                 const std::function<bool(const IndexedRule&)>& wanted = {});

// What the rules put in a named graph, or with a variable in any.
Plan unfold_named(Planning& planning, const sparql::Triple& triple, const sparql::Node& graph);

}  // namespace cw::plan
