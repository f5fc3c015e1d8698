// Link tables, which several finders look at.
#pragma once

#include "ak/suggest/study.hpp"

namespace cw::suggest {

struct LinkTable {
  const Reference* from = nullptr;
  const Reference* to = nullptr;
  bool is_keyed_by_pair = false;  // otherwise only the data says that pairs don't repeat
  db::Key others;                 // its columns that are neither link nor key
};

// If the table does little but pair the rows of two others.
std::optional<LinkTable> as_link_table(const Table& table);

// What a link's target is to its row: "support rep" for "SupportRepId".
Words role_of(const std::vector<Table>& tables, const Table& table, const mapping::Link& link);

// In the direct view, keys over the same columns share a property, which then means neither.
bool has_own_property(const Terms& terms, const Table& table, const mapping::Link& link);

}  // namespace cw::suggest
