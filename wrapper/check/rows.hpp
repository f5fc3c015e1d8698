// Reads a table's rows as rows, for the faults that its triples don't show.
#pragma once

#include <functional>
#include <optional>

#include "wrapper/check/report.hpp"
#include "wrapper/exec/control.hpp"
#include "wrapper/graph/live_graph.hpp"
#include "wrapper/scan/scan.hpp"

namespace cw::check {

// One relation of the graph, in the check's snapshot.
struct Table {
  const LiveGraph& graph;
  exec::Control& control;
  size_t index = 0;
  const mapping::NodeMap& row_name;

  const mapping::Relation& relation() const { return graph.view.relations[index]; }
  const db::Table& definition() const { return relation().table; }
  const sql::Grammar& grammar() const { return graph.source_of(index).grammar(); }
  const db::Session& session() const {
    return control.session(graph.source_of(index), db::Use::long_read);
  }

  // For conditions on its rows. `all_present` needs a dialect with comparisons.
  sql::From from() const { return {&definition(), "t0"}; }
  sql::Expr all_present(const db::Key& columns) const;

  // "orders (customer, day)"
  std::string label(const db::Key& columns) const;
};

// A key's values as the columns `as` of `table` would spell them. None if one is NULL.
std::optional<std::string> spell_key(std::span<const db::Field> fields, const db::Table& table,
                                     const db::Key& as);

class RowReader {
 public:
  // `where` only narrows: it is true for an engine that gets plain scans.
  RowReader(const Table& table, const db::Key& columns, sql::Expr where = {});

  bool next();
  // Those of `columns`, in their order.
  std::span<const db::Field> fields() const { return rows_->fields().first(wanted_); }
  // The current row, with its values in some of `columns`.
  Offender offender(const db::Key& shown) const;

 private:
  void read_too(size_t column);
  std::optional<rdf::Term> literal(size_t column) const;

  const Table& table_;
  size_t wanted_;
  mapping::NodeMap name_;  // IRIs only
  db::Key telling_;        // what stands for a row that has no IRI
  scan::Scan scan_;
  std::unique_ptr<db::Rows> rows_;
};

}  // namespace cw::check
