// Joins the parts of a group: in SQL where blocks of one source meet, and by us otherwise.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// Each of `conditions` is applied as early as it can be. Only `needed` has to stay bound.
Plan join_all(Planning& planning, std::vector<Plan> parts, Expressions conditions,
              const Variables& needed);

// The pairwise joins of two unions of open blocks, without the pairs that can't agree. None if SQL
// can't do one of them, or if the unions would multiply out.
std::optional<std::vector<Block>> join_blocks(const Planning& planning,
                                              const std::vector<Block>& left,
                                              const std::vector<Block>& right);

}  // namespace cw::plan
