// The Recommendation gives each graph its own blank nodes.
#pragma once

#include "mapping/rule.hpp"

namespace cw::mapping::r2rml {

// Puts a scope in front of each label. A term can't depend on the columns of two rows, so the scope
// goes by the graph map, and graph maps that may name the same graph share one.
void scope_blank_nodes(std::span<Rule> rules, size_t source);

}  // namespace cw::mapping::r2rml
