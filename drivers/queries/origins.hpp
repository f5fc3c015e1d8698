// Traces a query's columns back to those of tables, to carry their types and keys through it.
#pragma once

#include "drivers/queries/outline.hpp"

namespace cw::db {

struct Origins {
  struct Place {
    size_t table = 0;  // of the query's FROM
    size_t column = 0;

    auto operator<=>(const Place&) const = default;
  };
  struct Item {
    std::optional<Place> column;
    sql::Tokens expression;  // if it is no mere column
  };
  // The query requires the two to be equal, at least where the table `joining` has a row.
  struct Equality {
    Place left;
    Place right;
    std::optional<size_t> joining;
  };

  std::vector<size_t> tables;  // of the catalog, in the order of the FROM
  std::vector<Item> items;
  std::vector<Equality> equalities;
  std::vector<Place> group_by;  // empty unless the groups are by columns alone
};

// `columns` are the query's, as the database describes them. None if a table is not in the
// catalog, or the outline doesn't bear them out.
std::optional<Origins> trace_origins(const sql::Outline& outline,
                                     const std::vector<Column>& columns,
                                     std::span<const Table> tables, const sql::Grammar& grammar);

// Gives `result` the types and keys that follow.
void describe_by_origins(Table& result, const sql::Outline& outline, const Origins& origins,
                         std::span<const Table> tables);

}  // namespace cw::db
