// What a database says about its tables, in terms that no longer depend on the engine.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cw::db {

enum class Type : std::uint8_t {
  text,  // and every type not listed here
  integer,
  decimal,
  real,
  boolean,
  date,
  time,
  timestamp,
  year,
  binary,
  any,  // no declared type: each value has its own
};

inline bool is_exact_number(Type type) {
  return type == Type::integer || type == Type::decimal;
}

enum class Role : std::uint8_t {
  shown,
  hidden,     // by the user; SQL may still filter and page by it
  row_id,     // the engine's address of a row, or a part of it
  ordinal,    // not in the database: a row's place in the table, from 1
  computed,   // not in the database: its formula's value, or without one a second use of a column
  condition,  // not in the database: NULL unless its formula holds
};

struct Column {
  std::string name;
  Type type = Type::text;
  std::string native;  // the engine's name for the type, in lower case
  std::string collation;
  std::string comment;
  bool nullable = true;
  Role role = Role::shown;
  bool strict = false;       // every value is known to be of the type, which SQLite seldom promises
  bool unindexed = false;    // no index begins with it; known only where the SQL depends on that
  std::string encoding;      // of text, where the engine holds it in another than UTF-8
  std::uint64_t length = 0;  // of text in characters, where the engine's sort depends on it
  std::string formula;       // SQL over the table's other columns

  bool is_real() const { return role == Role::shown || role == Role::hidden; }
};

// Indexes into Table::columns, in the key's order.
using Key = std::vector<size_t>;

struct TableName {
  std::string schema;
  std::string name;

  auto operator<=>(const TableName&) const = default;
};

struct ForeignKey {
  Key columns;
  TableName target;
  std::vector<std::string> target_columns;
  // The target row always exists, and holds the very same values.
  bool enforced = false;
};

enum class TableKind : std::uint8_t {
  table,
  view,
  parent,  // a table that others inherit from; we read its own rows only
};

struct Table {
  TableName id;
  bool in_default_schema = true;
  TableKind kind = TableKind::table;
  bool remote = false;  // the engine fetches some of its rows from other servers
  std::string comment;
  std::vector<Column> columns;
  Key primary_key;
  std::vector<Key> unique_keys;
  std::vector<ForeignKey> foreign_keys;
  Key paging_key;        // for engines whose driver can't stream
  Key referred_columns;  // by the links of any table
  std::optional<std::uint64_t> estimated_rows;
  std::string problem;                          // why the table can't be read, if so
  std::vector<std::string> unreadable_columns;  // left out of `columns`
  std::string filter;                           // the user's SQL condition on the rows
  std::string query;  // the user's SQL that gives the rows, if the database has no such table

  // "author", or "sales.region" outside the default schema.
  std::string label() const;

  // A real column, by its exact name.
  std::optional<size_t> find_column(std::string_view name) const;
  std::optional<Key> find_key(const std::vector<std::string>& names) const;
  std::vector<std::string> names_of(const Key& key) const;
  Key columns_with(Role role) const;

  // Adds a key unless the table has one over the same columns.
  void add_unique_key(const Key& key);
  // Whether `key` takes in all of the primary key or of a unique key.
  bool is_unique(const Key& key) const;
  bool is_never_null(const Key& key) const;
};

struct Catalog {
  std::vector<Table> tables;
};

}  // namespace cw::db
