// Turns the rules over a query that merely joins two tables into rules over those tables, with a
// link between them. The planner can then merge their scans with others of the same rows.
#pragma once

#include "mapping/r2rml/read/logical_table.hpp"

namespace cw::mapping::r2rml {

// It changes all of the `rules` over `query`, or none. Each must have its subject from the one
// table, and an object that is a constant or a node from the other.
void read_through_join(const View& view, std::span<Rule> rules, size_t query,
                       const db::TableJoin& join);

// Such a rule is about only those rows of its relation that the query has.
bool is_read_through_join(const View& view, const Rule& rule);

}  // namespace cw::mapping::r2rml
