// Rows that are one individual with the row that they refer to.
#pragma once

#include "ak/live/reasoning.hpp"

namespace cw::ak {

// The shapes of the rows at the two ends of a link, and the renaming that would merge them.
struct RowMerge {
  Shape child = 0;
  Renaming renaming;
};

RowMerge merge_across(const mapping::View& view, const mapping::NodeKinds& kinds, size_t relation,
                      const mapping::Link& link, const Origin& origin);

// For each of some relations, the columns that give a key's values, in the key's order.
using KeyColumns = std::map<size_t, db::Key>;

// A link for each relation but one, if rows have the same key just when these links join them.
std::optional<std::map<size_t, const mapping::Link*>> links_that_match(const mapping::View& view,
                                                                       const KeyColumns& columns);

}  // namespace cw::ak
