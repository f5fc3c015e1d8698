// Folds the hierarchies into each predicate that the database bears on, and keeps only the clauses
// that can add to it.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

void define_predicates(const mapping::View& view, const Extents& extents, Reasoning& reasoning);

using Definitions = std::map<Predicate, Definition>;

// Drops each clause that can't hold unless its own head does already.
void drop_circular_clauses(Definitions& definitions, const Extents& extents);
// Sorts out the recursion that is left: steps along a path where it is linear, else `in_memory`.
void plan_recursion(Definitions& definitions);

}  // namespace cw::ak
