// The optimiser: small passes, each of which leaves a block's solutions as they were.
#pragma once

#include "wrapper/plan/block/block.hpp"

namespace cw::plan {

// Runs the four below. `outer` is the block whose rows this one is tried against, if any.
void optimise(Block& block, const Block* outer = nullptr);

// What all of a fan's alternatives share moves into the block, and a fan of one goes.
void hoist_from_fans(Block& block);
// A left join whose row the block requires becomes an inner join.
void make_joins_inner(Block& block);
// Atoms that must be one row become one atom: a row, its cells and their values are one scan.
void merge_scans(Block& block, const Block* outer);
// Drops the conditions and guards that the rest implies.
void drop_implied_conditions(Block& block);

// The columns that are not NULL wherever `condition` holds, by its own word.
std::set<ColumnId> non_null_columns(const Condition& condition);

// A join to a row that an enforced key guarantees, by the parent's alias.
struct Guarantee {
  std::string child;
  std::map<std::string, std::string> child_column;  // for each of the parent's key columns
};
using Guarantees = std::multimap<std::string, Guarantee>;

// On SQL: drops such a join if only the key is read from it, and a to-one left join that nothing
// reads.
void drop_redundant_joins(sql::Select& select, const Guarantees& guarantees,
                          const std::set<std::string>& to_one);

}  // namespace cw::plan
