#include "drivers/dialects/dialect.hpp"

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::db {

std::unique_ptr<Rows> Dialect::fetch(const Connection& connection,
                                     const sql::Select& select) const {
  return std::make_unique<Cursor>(connection.query(sql::print(select, grammar()), select.wires()));
}

std::unique_ptr<Rows> Dialect::stream(const Connection& connection,
                                      const sql::Select& select) const {
  return fetch(connection, select);
}

// The standard's classes: unsupported feature, cardinality, data, routine, syntax or access.
bool Dialect::blames_table(const DatabaseError& error) const {
  return is_one_of(error.state().substr(0, 2), {"0A", "21", "22", "2F", "38", "39", "42"});
}

}  // namespace cw::db
