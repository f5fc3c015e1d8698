// From a block's joins and conditions to SQL.
#pragma once

#include "wrapper/plan/block/block.hpp"

namespace cw::plan {

// A check counts as true.
sql::Expr to_sql(const Condition& condition);

// Gives `select`, which has its items, the block's tables and conditions.
void add_tables(sql::Select& select, const Block& block, const Condition& more = {});

// Marks the tables whose ordinal is read, and numbers the aliases from 0.
void finish_select(sql::Select& select);

}  // namespace cw::plan
