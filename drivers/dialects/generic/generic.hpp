// The dialect for any other driver: ODBC's own catalog calls and plain scans. Slow but right.
#pragma once

#include "drivers/dialects/dialect.hpp"

namespace cw::db::generic {

const Dialect& dialect();
// The same, less what MDBTools gets wrong.
const Dialect& access_dialect();

Catalog read_catalog(const Connection& connection);
std::vector<Column> describe(const Connection& connection, const std::string& query);

// The rows of a plain scan that pass the table's filter, which we evaluate as SQLite's SQL.
// `open` scans without one.
std::unique_ptr<Rows> filter_in_process(
    const sql::Select& select, const sql::Grammar& grammar,
    const std::function<std::unique_ptr<Rows>(const sql::Select&)>& open);

}  // namespace cw::db::generic
