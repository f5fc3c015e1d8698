// Turns the rules over a query that merely joins two tables into rules over those tables, with a
// link between them. The planner can then merge their scans with others of the same rows.
#pragma once

#include "mapping/r2rml/read/logical_table.hpp"

namespace cw::mapping::r2rml {

// Of `rules`, it changes all that are over `query`, or none if one has a term that reads both
// tables.
void read_through_join(const View& view, std::span<Rule> rules, size_t query,
                       const db::TableJoin& join);

}  // namespace cw::mapping::r2rml
