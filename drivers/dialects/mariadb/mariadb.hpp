// The dialect of MariaDB and MySQL, and its parts.
#pragma once

#include "drivers/dialects/dialect.hpp"

namespace cw::db::mariadb {

const Dialect& dialect();
const sql::Grammar& grammar();
Catalog read_catalog(const Connection& connection, const WantsSchema& wanted);

// The rows of `select`, read a range of its first table's paging key at a time.
std::unique_ptr<Rows> read_in_pages(const Connection& connection, const sql::Select& select);

// `value` in the character set and collation of `column`, so that the column's index serves.
sql::Expr in_collation_of(const Column& column, const sql::Expr& value);

bool is_geometry(const Column& column);

}  // namespace cw::db::mariadb
