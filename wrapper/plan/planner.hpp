// From a query's algebra to a plan.
#pragma once

#include "wrapper/plan/translate/correlation.hpp"

namespace cw::plan {

// The solutions of `pattern` that meet `conditions`. Only the `needed` variables are sure to be
// bound in them.
Plan plan_pattern(Planning& planning, const sparql::Pattern& pattern, const Variables& needed,
                  Expressions conditions = {});

// For a pattern that is tried against solutions over `outer`.
Trial plan_trial(Planning& planning, const sparql::Pattern& pattern, Expressions conditions,
                 const Variables& outer, const Variables& needed);

// Whether it has a solution.
NodePtr plan_any_solution(Planning& planning, const sparql::Pattern& pattern);

// The statements whose blank nodes no other part of the plan can meet again.
std::set<const Node*> free_to_count(const Node& root);

}  // namespace cw::plan
