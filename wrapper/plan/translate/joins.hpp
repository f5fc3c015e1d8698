// Joins the parts of a group: in SQL where blocks of one source meet, and by us otherwise.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// The part from which our own joins begin, so that its values narrow all the others.
enum class Lead : std::uint8_t { smallest, last };

// Each of `conditions` is applied as early as it can be. Only `needed` has to stay bound.
Plan join_all(Planning& planning, std::vector<Plan> parts, Expressions conditions,
              const Variables& needed, Lead lead = Lead::smallest);

// `join_all` weighs each pair of its parts, so more than this many go to `join_in_turns`, which
// joins a few at a time to what it has so far.
constexpr size_t most_joined_at_once = 64;
Plan join_in_turns(Planning& planning, std::vector<Plan> parts, Expressions conditions,
                   const Variables& needed);

// The pairwise joins of two unions of open blocks, without the pairs that can't agree. None if SQL
// can't do one of them, or if the unions would multiply out.
std::optional<std::vector<Block>> join_blocks(const Planning& planning,
                                              const std::vector<Block>& left,
                                              const std::vector<Block>& right);

}  // namespace cw::plan
