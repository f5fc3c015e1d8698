// Comparisons of a function's result with a constant, as conditions on the function's argument,
// which an index can serve. Each is none if it can't tell.
#pragma once

#include "wrapper/plan/conditions/verdict.hpp"

namespace cw::plan {

// YEAR(value) `op` year.
std::optional<Verdict> compare_year(sparql::Op op, const Possibility& value, const rdf::Term& year,
                                    const RuleIndex& index);

// STR(node) = text.
std::optional<Verdict> is_spelled(const Symbol& node, const rdf::Term& text,
                                  const RuleIndex& index);

}  // namespace cw::plan
