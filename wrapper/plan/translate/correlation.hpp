// OPTIONAL, MINUS and EXISTS: each tries a pattern against the solutions of another.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// A pattern to try, with the conditions that also need the other side's variables.
struct Trial {
  Plan plan;
  Expressions conditions;
};

Plan left_join(Planning& planning, Plan left, const Trial& right);
Plan minus(Planning& planning, Plan left, const Plan& right);

// That the trial succeeds on a row of `outer`, none of whose fans it may look into. None if SQL
// can't decide that exactly.
std::optional<Condition> exists_in_sql(Planning& planning, const Block& outer, const Trial& trial);

// Whether the plan's waiting assignments mean the same after it is joined with `others`.
bool can_assign_later(const Plan& plan, const Variables& others);

}  // namespace cw::plan
