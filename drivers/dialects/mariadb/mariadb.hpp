// The dialect of MariaDB and MySQL, and its parts.
#pragma once

#include "drivers/dialects/dialect.hpp"
#include "drivers/sql/comparisons.hpp"

namespace cw::db::mariadb {

const Dialect& dialect();
const sql::Grammar& grammar();
const sql::Comparisons& comparisons();
Catalog read_catalog(const Connection& connection, const WantsSchema& wanted);
std::vector<Column> describe(const Connection& connection, const std::string& query);

// The rows of `select`, read a range of its first table's paging key at a time.
std::unique_ptr<Rows> read_in_pages(const Connection& connection, const sql::Select& select);

// `value` in the character set and collation of `column`, so that the column's index serves.
sql::Expr in_collation_of(const Column& column, const sql::Expr& value);

sql::Expr as_text(const sql::Operand& value);
// Its text in UTF-8, which as bytes compares by code point and pads nothing.
sql::Expr as_bytes(const sql::Operand& value);

bool is_bit(const Column& column);
bool is_geometry(const Column& column);
bool is_numeric(const Column& column);

}  // namespace cw::db::mariadb
