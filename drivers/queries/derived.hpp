// What a user's query is in terms of the catalog: its columns, its keys, and whether it merely
// selects from one table or joins two.
#pragma once

#include <array>
#include <variant>

#include "drivers/queries/tokens.hpp"
#include "drivers/source.hpp"

namespace cw::db {

// The query's rows are those of one table that meet a condition.
struct TableSelection {
  size_t table = 0;
  std::string condition;  // empty for all rows
  // For each of the query's columns, one of the table's or an expression over them.
  std::vector<std::variant<size_t, std::string>> items;
};

// The query's rows are the pairs of rows of two tables that have equal integer keys.
struct TableJoin {
  std::array<size_t, 2> tables{};
  std::array<Key, 2> keys;
  std::vector<std::pair<size_t, size_t>>
      items;  // for each of the query's columns, a side and its own
};

struct Derived {
  Table table;  // that reads the query as it is
  std::optional<TableSelection> selection;
  std::optional<TableJoin> join;
};

// The names and keywords in a text.
std::vector<std::string> names_in(std::string_view text);

// Whether a query may read columns of the table without naming them: by *, by a natural join, or
// by using the table's name or alias for its whole row, as PostgreSQL allows.
bool may_read_whole_rows(std::string_view query, const std::string& table);

// Throws if the database refuses the query.
Derived derive(const Session& session, std::string_view query, std::span<const Table> tables);

std::optional<size_t> find_table(std::span<const Table> tables, const std::vector<sql::Name>& name,
                                 const sql::Grammar& grammar);
// Among those that are in the database.
std::optional<size_t> find_column(const Table& table, const sql::Name& name,
                                  const sql::Grammar& grammar);

// A query for all of a table that the catalog doesn't list, such as a synonym or a partition.
std::string query_for_table(const std::vector<sql::Name>& name, const sql::Grammar& grammar);

// Gives the table a column that is worked out from the others, unless it has that one already.
// `like` gives its role and type.
size_t add_formula(Table& table, Column like, const std::string& formula);
// `formula` on the rows where `condition` holds. On the others it might fail.
std::string formula_where(const std::string& formula, const std::string& condition);

}  // namespace cw::db
