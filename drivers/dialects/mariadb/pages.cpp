#include <utility>

#include "drivers/dialects/batched_rows.hpp"
#include "drivers/dialects/mariadb/bundle.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::db::mariadb {
namespace {

using sql::Expr;
using sql::form;

// Each page's last key is looked up first, in the table alone. So a page may be joined or filtered
// in any way, and no row falls between two pages.
class Pages final : public BatchedRows {
 public:
  Pages(const Connection& connection, sql::Select select, const Bundle& bundle)
      : connection_(connection),
        select_(std::move(select)),
        bundle_(bundle),
        from_(select_.from[0]) {
    for (const size_t column : from_.table->paging_key) key_.push_back(from_.operand(column));
    const bool has_each_row = select_.from.size() == 1 && select_.where.is_true();
    for (const sql::Operand& part : key_) {
      const size_t slot = std::ranges::find(select_.items, item_for(part)) - select_.items.begin();
      if (has_each_row && slot < select_.items.size()) key_slots_.push_back(slot);
    }
    select_.items = bundle.items();
  }

 private:
  std::optional<Cursor> next_batch(size_t size, bool last_was_full) override {
    if (done_) return std::nullopt;
    if (key_slots_.size() == key_.size())
      return last_was_full ? std::optional(next_rows(size)) : std::nullopt;
    if (std::optional<Cursor> all = std::exchange(first_, false) ? all_if_few() : std::nullopt) {
      done_ = true;
      return all;
    }
    sql::Select page = select_;
    page.where = sql::all_of({select_.where, after_last_});
    if (const std::vector<Expr> last = key_of_row(size); last.empty()) {
      done_ = true;
    } else {
      page.where = sql::all_of({page.where, compare(last, "$0 < $1", "$0 <= $1")});
      after_last_ = compare(last, "$0 > $1", "$0 > $1");
    }
    return connection_.query(sql::print(page, grammar()), page.wires());
  }

  // All rows of a lone table come, each once, so a page that has the key tells where it ended.
  Cursor next_rows(size_t size) const {
    sql::Select page = select_;
    page.where = after_last_;
    page.limit = size;
    for (const sql::Operand& part : key_) page.order_by.push_back({part.expr});
    return connection_.query(sql::print(page, grammar()), page.wires());
  }

  void note_last(std::span<const Field> fetched) override {
    if (key_slots_.size() != key_.size()) return;
    std::vector<Field> row;
    bundle_.spread(fetched, row);
    std::vector<Expr> last;
    last.reserve(key_.size());
    for (size_t i = 0; i < key_.size(); ++i)
      last.push_back(literal_of(*key_[i].column, row[key_slots_[i]]));
    after_last_ = compare(last, "$0 > $1", "$0 > $1");
  }

  // A condition often leaves few rows, which an index finds at once. Pages would walk the table.
  std::optional<Cursor> all_if_few() const {
    constexpr size_t few = 2000;
    if (select_.where.is_true()) return std::nullopt;
    sql::Select trial = select_;
    trial.limit = few;
    Cursor rows = connection_.query(sql::print(trial, grammar()), trial.wires());
    return rows.size() < few ? std::optional(std::move(rows)) : std::nullopt;
  }

  // Text comes as the column's own bytes, since not every character survives a trip through UTF-8.
  static sql::Item item_for(const sql::Operand& part) {
    if (part.column->collation.empty()) return grammar().select(part);
    return {form("CAST($0 AS BINARY)", {part.expr}), Wire::bytes};
  }

  std::vector<Expr> key_of_row(size_t place) const {
    sql::Select probe{.from = {from_}, .where = after_last_, .limit = 1, .offset = place - 1};
    for (const sql::Operand& part : key_) {
      probe.items.push_back(item_for(part));
      probe.order_by.push_back({part.expr});
    }
    Cursor found = connection_.query(sql::print(probe, grammar()), probe.wires());
    std::vector<Expr> values;
    if (!found.next()) return values;
    for (size_t i = 0; i < key_.size(); ++i) {
      values.push_back(literal_of(*key_[i].column, found.fields()[i]));
    }
    return values;
  }

  static Expr literal_of(const Column& column, const Field& field) {
    if (field.storage == Storage::bytes) return in_collation_of(column, sql::bytes(field.text));
    const bool numeric = column.type != Type::text && sql::is_number(field.text);
    return numeric ? sql::number(field.text) : sql::string(field.text);
  }

  // Spelled out, because the server scans the whole index for (a, b) > (x, y).
  Expr compare(const std::vector<Expr>& values, const char* leading, const char* final) const {
    std::vector<Expr> cases;
    std::vector<Expr> equal_so_far;
    for (size_t i = 0; i < key_.size(); ++i) {
      const Expr differs = form(i + 1 < key_.size() ? leading : final, {key_[i].expr, values[i]});
      cases.push_back(sql::all_of({sql::all_of(equal_so_far), differs}));
      equal_so_far.push_back(sql::equal(key_[i].expr, values[i]));
    }
    return sql::any_of(std::move(cases));
  }

  const Connection& connection_;
  sql::Select select_;
  Bundle bundle_;
  sql::From from_;
  std::vector<sql::Operand> key_;
  std::vector<size_t> key_slots_;  // where the items have its parts
  Expr after_last_;
  bool first_ = true;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<Rows> read_in_pages(const Connection& connection, const sql::Select& select) {
  const Bundle bundle(select);
  return bundle.spread(std::make_unique<Pages>(connection, select, bundle));
}

}  // namespace cw::db::mariadb
