// When two terms that templates make from values are the same, as a condition on rows.
#pragma once

#include "wrapper/plan/block/condition.hpp"

namespace cw::plan {

// None if SQL can't tell. Where the values are a unique key, the condition says so, which lets the
// optimiser merge scans.
std::optional<Condition> have_one_name(const Symbol& a, const Symbol& b, const RuleIndex& index);

}  // namespace cw::plan
