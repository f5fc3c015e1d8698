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

// The solutions of `left` that agree with none of `right`, even if they share no variable.
Plan without(Planning& planning, Plan left, const Plan& right);

// One block for all that start from the same row of `subject` and lead on to single rows. They must
// bind the same variables.
Plan fused(Planning& planning, Plan plan, const sparql::Node& subject);

// Adds the tables of `inner` to `outer` as left joins. Returns the condition that they matched.
Condition join_optionally(Planning& planning, Block& outer, Block inner);
bool looks_at_left_joins(const Block& block);
Condition has_a_row(Block block);

// That the trial succeeds on a row of `outer`, none of whose fans it may look into. None if SQL
// can't decide that exactly.
std::optional<Condition> exists_in_sql(Planning& planning, const Block& outer, const Trial& trial);

// Whether the plan's waiting assignments mean the same after it is joined with `others`.
bool can_assign_later(const Plan& plan, const Variables& others);

}  // namespace cw::plan
