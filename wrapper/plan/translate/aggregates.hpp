// Group keys and aggregates over one block, as SQL.
#pragma once

#include "wrapper/plan/block/block.hpp"

namespace cw::plan {

// Rows that agree in the keys agree in the variables. If it is not exact, rows that agree in the
// variables may still fall into several groups.
sql::Identity group_keys(const Block& block, const Variables& variables);

// The aggregate's value in each group, if SQL can compute it exactly. Only rows that meet `among`
// count, which is possible for COUNT alone. `never_empty` says that each group has a row.
std::optional<Binding> aggregate_in_sql(const Block& block, const sparql::Aggregate& aggregate,
                                        bool never_empty, const RuleIndex& index,
                                        const Condition& among = {});

Condition has_rows(const Condition& among = {});

}  // namespace cw::plan
