// FILTER and BIND: into the blocks' SQL where that is exact, else narrowed there and finished by
// us.
#pragma once

#include "wrapper/plan/translate/correlation.hpp"

namespace cw::plan {

Plan filter(Planning& planning, Plan input, const sparql::Expression& condition);
Plan extend(Planning& planning, Plan input, Variable variable, sparql::Expression expression);

// Plans the pattern of an EXISTS to be tried against many solutions at once. None if its meaning
// needs each solution's values put into it, which is then done one solution at a time.
std::optional<Trial> plan_exists(Planning& planning, const sparql::PatternPtr& pattern,
                                 const Variables& outer);

}  // namespace cw::plan
