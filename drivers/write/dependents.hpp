// Finds what users have attached to rows that are about to be deleted.
#pragma once

#include "drivers/write/changes.hpp"
#include "drivers/write/writer.hpp"

namespace cw::db {

struct Dependent {
  std::string table;   // that is to lose a row
  std::string row;     // the value of its first column
  std::string column;  // "orders.customer", which is of the row or refers to it
};

// `changes` are those of all our tables.
std::optional<Dependent> find_dependent(const Writer& writer, const Survey& survey,
                                        const std::vector<RowChanges>& changes);

}  // namespace cw::db
