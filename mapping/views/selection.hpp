// Narrows a source's tables to the tables, columns and rows that the user wants shown.
#pragma once

#include <string>
#include <vector>

#include "drivers/base/error.hpp"
#include "mapping/relation.hpp"

namespace cw::mapping {

struct Selection {
  std::vector<std::string> include;
  std::vector<std::string> exclude;
  std::vector<std::string> where;  // "TABLE:CONDITION"

  // Whether an --include could name something in `schema`.
  bool asks_for_schema(const std::string& schema) const;
};

// Drops hidden and unreadable tables, marks hidden columns, drops the keys that these are part
// of, and sets the tables' filters. Returns the entries of `selection` that matched nothing.
Selection apply_selection(std::vector<Relation>& relations, const Selection& selection,
                          const Warn& warn);

// A name that matches nothing is refused, since a typing slip would show what was to be hidden. A
// pattern with wildcards gets a warning.
void report_unmatched(const Selection& unmatched, std::span<const Relation> relations,
                      const Warn& warn);

}  // namespace cw::mapping
