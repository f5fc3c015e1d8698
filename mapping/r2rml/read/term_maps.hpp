// From R2RML's term maps to those of rules.
#pragma once

#include "mapping/r2rml/read/logical_table.hpp"

namespace cw::mapping::r2rml {

// A logical table's row, as one of a rule's atoms.
struct Row {
  const LogicalTable& table;
  Relation& relation;
  std::uint32_t atom = 0;
  const sql::Grammar& grammar;
};

// None if it reads a hidden column. A blank node's label is only what the mapping gives.
std::optional<TermMap> term_map_of(const TermSpec& spec, const Row& row, const std::string& base);

}  // namespace cw::mapping::r2rml
