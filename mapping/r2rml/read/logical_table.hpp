// A triples map's logical table as a relation of the view. A query that merely selects from a table
// becomes that table and a condition, so that the planner sees its keys and merges its scans.
#pragma once

#include "drivers/queries/derived.hpp"
#include "mapping/r2rml/read/triples_map.hpp"
#include "mapping/views/view.hpp"

namespace cw::mapping::r2rml {

// What a mapping needs of its source.
struct Database {
  size_t source = 0;
  const sql::Grammar& grammar;
  std::span<const db::Table> tables;  // with those that the user has hidden
  std::function<db::Derived(std::string_view query)> derive;
};

struct LogicalTable {
  std::optional<size_t> relation;   // none if the user has hidden what it reads
  size_t listed_as = 0;             // the relation that stands for it in a dump
  std::optional<size_t> condition;  // a column
  bool is_query = false;
  std::vector<std::string> names;
  std::vector<std::optional<size_t>> columns;  // for those names; none for a hidden one

  // None for a hidden one. Throws if there is no such name.
  std::optional<size_t> column(const std::string& name, const sql::Grammar& grammar) const;
};

// Whether the database has the table, or takes the query.
bool has_logical_table(const Database& database, const TriplesMap& map);

class LogicalTables {
 public:
  // The source must be the view's last.
  LogicalTables(View& view, const Database& database, const Warn& warn)
      : view_(view), database_(database), warn_(warn) {}

  // The same object for the same table or query. Throws, with the cause alone, if it is not there.
  const LogicalTable& of(const TriplesMap& map);

  // By the relations of the queries that merely join two others.
  const std::map<size_t, db::TableJoin>& joins() const { return joins_; }

 private:
  void note_join(size_t query, db::TableJoin join);
  LogicalTable from_table(size_t table);
  LogicalTable from_query(const TriplesMap& map, const std::string& query, const std::string& name);
  void select(LogicalTable& logical, const db::Derived& derived,
              const db::TableSelection& selection);
  bool may_run(const TriplesMap& map, const db::Derived& derived) const;
  std::optional<size_t> shown_as(const db::Table& table) const;
  size_t add(db::Table table, const std::string& name);

  View& view_;
  const Database& database_;
  const Warn& warn_;
  std::map<std::variant<size_t, std::string>, LogicalTable> known_;
  std::map<size_t, db::TableJoin> joins_;
};

// A second use of a column, whose literals have another type.
size_t add_retyped_column(Relation& relation, size_t column, const LiteralType& type);

}  // namespace cw::mapping::r2rml
