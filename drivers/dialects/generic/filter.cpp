#include <sqlite3.h>

#include "drivers/base/text.hpp"
#include "drivers/dialects/generic/generic.hpp"

namespace cw::db::generic {
namespace {

// CAST gives a value the affinity that a column of its type would have.
std::string parameter(const Column& column) {
  switch (column.type) {
    case Type::integer:
    case Type::decimal:
    case Type::real:
    case Type::boolean:
      return "CAST(? AS NUMERIC)";
    case Type::binary:
      return "CAST(? AS BLOB)";
    default:
      return "CAST(? AS TEXT)";
  }
}

// Tests one row at a time, bound as parameters, in an empty database.
class Condition {
 public:
  Condition(const Table& table, const Key& columns) {
    sqlite3* database = nullptr;
    const int opened = sqlite3_open(":memory:", &database);
    database_.reset(database);
    check(opened);
    sqlite3_db_config(database, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
    std::vector<std::string> items;
    for (const size_t c : columns) {
      items.push_back(parameter(table.columns[c]) + " AS " + enclose(table.columns[c].name));
    }
    const std::string sql = "SELECT 1 FROM (SELECT " + join(items, ", ") + ") " +
                            enclose(table.id.name) + " WHERE " + table.filter;
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(database, sql.c_str(), -1, &statement, nullptr));
    statement_.reset(statement);
  }

  bool holds_for(std::span<const Field> row) {
    sqlite3_reset(statement_.get());
    int place = 0;
    for (const Field& field : row) {
      check(sqlite3_bind_text64(statement_.get(), ++place, field.text.data(), field.text.size(),
                                nullptr, SQLITE_UTF8));
    }
    const int result = sqlite3_step(statement_.get());
    if (result != SQLITE_ROW && result != SQLITE_DONE) check(result);
    return result == SQLITE_ROW;
  }

 private:
  void check(int result) const {
    if (result != SQLITE_OK) throw DatabaseError(sqlite3_errmsg(database_.get()), "42000", result);
  }

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> database_{nullptr, &sqlite3_close};
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_{nullptr, &sqlite3_finalize};
};

// Scans every column, since the condition may name any, and hands on those that were asked for.
class FilteredRows final : public Rows {
 public:
  FilteredRows(Condition condition, std::unique_ptr<Rows> rows, std::vector<size_t> picks)
      : condition_(std::move(condition)), rows_(std::move(rows)), picks_(std::move(picks)) {}

  bool next() override {
    while (rows_->next()) {
      if (!condition_.holds_for(rows_->fields())) continue;
      fields_.clear();
      for (const size_t pick : picks_) fields_.push_back(rows_->fields()[pick]);
      return true;
    }
    return false;
  }

  std::span<const Field> fields() const override { return fields_; }

 private:
  Condition condition_;
  std::unique_ptr<Rows> rows_;
  std::vector<size_t> picks_;
  std::vector<Field> fields_;
};

}  // namespace

std::unique_ptr<Rows> filter_in_process(
    const sql::Select& select, const sql::Grammar& grammar,
    const std::function<std::unique_ptr<Rows>(const sql::Select&)>& open) {
  const Table& table = *select.from[0].table;
  Table whole = table;
  whole.filter.clear();
  sql::Select scan{.from = {{&whole, select.from[0].alias}}};
  Key columns;
  for (size_t c = 0; c < table.columns.size(); ++c) {
    if (table.columns[c].role == Role::ordinal) continue;
    columns.push_back(c);
    scan.items.push_back(grammar.select(scan.from[0].operand(c)));
  }
  std::vector<size_t> picks;
  for (const sql::Item& item : select.items) {
    const auto same = [&](const sql::Item& other) { return other.expr == item.expr; };
    picks.push_back(std::find_if(scan.items.begin(), scan.items.end(), same) - scan.items.begin());
  }
  Condition condition(table, columns);
  return std::make_unique<FilteredRows>(std::move(condition), open(scan), std::move(picks));
}

}  // namespace cw::db::generic
