// GROUP BY, DISTINCT, ORDER BY and LIMIT. Each goes into SQL whole if it can. Otherwise the
// database does what part it can, and an operator of ours finishes.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

Plan group(Planning& planning, Plan input, Group grouping);
Plan distinct(Planning& planning, Plan input, const Variables& variables);
Plan order(Planning& planning, Plan input, std::vector<sparql::OrderKey> keys);
Plan slice(Planning& planning, Plan input, const Slice& range);

// Whether keys prove that no two rows of an open block give the same solution.
bool has_no_repeats(const Block& block);

// Whether each alternative of the block's one fan binds nothing but constants.
bool has_constant_fan(const Block& block);

}  // namespace cw::plan
