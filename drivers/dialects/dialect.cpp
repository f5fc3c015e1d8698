#include "drivers/dialects/dialect.hpp"

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::db {

sql::Expr Ranges::condition(std::uint64_t part) const {
  using sql::Comparison;
  return sql::all_of(
      {part > 0 ? sql::compare(key, Comparison::greater_or_equal, start(part)) : sql::Expr(),
       part + 1 < count ? sql::compare(key, Comparison::less, start(part + 1)) : sql::Expr()});
}

std::unique_ptr<Rows> Dialect::fetch(const Connection& connection,
                                     const sql::Select& select) const {
  return std::make_unique<Cursor>(connection.query(sql::print(select, grammar()), select.wires()));
}

std::unique_ptr<Rows> Dialect::stream(const Connection& connection,
                                      const sql::Select& select) const {
  return fetch(connection, select);
}

std::vector<KeptRows> Dialect::fetch_all(const Connection& connection,
                                         std::span<const sql::Filling> fillings,
                                         bool in_transaction) const {
  const bool needs_snapshot = !in_transaction && fillings.size() > 1;
  if (needs_snapshot) connection.execute(transactions().begin);
  std::vector<KeptRows> results;
  results.reserve(fillings.size());
  for (const sql::Filling& filling : fillings) {
    Cursor cursor = connection.query(filling.text(grammar()), filling.stencil->wires);
    results.emplace_back(cursor);
  }
  if (needs_snapshot) connection.execute(transactions().end);
  return results;
}

// The standard's classes: unsupported feature, cardinality, data, routine, syntax or access.
bool Dialect::blames_table(const DatabaseError& error) const {
  return is_one_of(error.state().substr(0, 2), {"0A", "21", "22", "2F", "38", "39", "42"});
}

}  // namespace cw::db
