// The part of a dialect that makes and fills tables. Only `store` uses it.
#pragma once

#include <map>
#include <set>

#include "drivers/dialects/engines.hpp"
#include "drivers/write/design.hpp"

namespace cw::db {

using Statements = std::vector<std::string>;

// What the default schema holds.
struct Survey {
  std::map<std::string, Table> tables;
  std::vector<Table> elsewhere;  // in other schemas
  std::set<std::string> names;   // of everything that a new table could clash with
  std::map<std::string, std::set<std::string>> constraints;  // by table, with its indexes
  std::map<std::string, std::string> definitions;  // by table, where the engine keeps text
};

// What makes room for the rows, and what can be declared only once they are in.
struct Migration {
  Statements before;
  Statements after;
};

// How a table that is there differs from its design.
struct Alteration {
  Key new_columns;
  Key loosened;  // no longer NOT NULL
  Key tightened;
  std::vector<std::string> dropped;  // constraints and indexes
  std::vector<Constraint> added;
};

class Writing {
 public:
  virtual ~Writing() = default;

  virtual const sql::Grammar& grammar() const = 0;
  // In a transaction, and alone among the writers of our kind.
  virtual Connection connect(Settings settings) const = 0;
  // Whether making or changing a table ends the transaction.
  virtual bool commits_definitions() const { return false; }
  // Fills in all but the tables.
  virtual void survey(const Connection& connection, Survey& survey) const = 0;

  // Whether a value in canonical form comes back from a column of the type as it went in.
  virtual bool can_hold(Type type, std::string_view value) const;
  std::string literal(Type type, const Cell& cell) const;

  // What a session needs before the statements of a migration.
  virtual Statements preamble() const { return {}; }
  virtual void create(const TableDesign& table, Migration& migration) const = 0;
  virtual void alter(const TableDesign& table, const Alteration& alteration, const Survey& survey,
                     Migration& migration) const = 0;
  // Between the rows and the constraints that follow them.
  virtual Statements after_rows() const { return {}; }
  // For a table whose rows have changed: statistics, and the count of a serial column.
  virtual Statements upkeep(const TableDesign& table) const = 0;

  std::string quoted(std::string_view name) const { return grammar().identifier(name); }
  std::string list(const TableDesign& table, const Key& columns) const;

 protected:
  virtual std::string type_name(const ColumnDesign& column) const = 0;
  // Of a decimal, a real, a date, a time or a timestamp.
  virtual std::string typed_literal(Type type, std::string_view value) const;
  // For an expression that the engine keeps.
  virtual std::string kept_literal(Type type, const Cell& cell) const {
    return literal(type, cell);
  }
  virtual std::string_view after_foreign_key() const { return " DEFERRABLE INITIALLY DEFERRED"; }

  std::string column_clause(const ColumnDesign& column, bool required) const;
  // The columns and the primary key.
  std::vector<std::string> basic_clauses(const TableDesign& table) const;
  // Clauses of ALTER TABLE. The columns allow NULL, since the rows that are there have no values
  // yet.
  std::vector<std::string> adding_columns(const TableDesign& table, const Key& columns) const;
  // Of a foreign key, a unique key or allowed values.
  std::string constraint_clause(const TableDesign& table, const Constraint& constraint) const;
  std::string create_table(const TableDesign& table, const std::vector<std::string>& clauses) const;
  std::string alter_table(const TableDesign& table, const std::vector<std::string>& clauses) const;
  std::string create_index(const TableDesign& table, const Constraint& index,
                           const std::string& what) const;
};

// Each is in its dialect's folder.
const Writing& sqlite_writing();
const Writing& postgresql_writing();
const Writing& mariadb_writing();

// Throws for an engine that we can't write to.
const Writing& writing_for(const Engine& engine);
// For a script that is printed with no database or dialect named.
const Writing& default_writing();

// Whether any engine that we write to keeps such names for its own tables or columns.
bool is_reserved_name(std::string_view name);

// Tables that have no design are left alone, and so is whatever others added to those that have.
Migration plan_migration(const Writing& writing, const Survey& survey,
                         const std::vector<const TableDesign*>& tables);

// How many digits a canonical decimal has before its point, and after.
std::pair<size_t, size_t> digits_of(std::string_view decimal);

}  // namespace cw::db
