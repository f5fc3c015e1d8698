// The PostgreSQL dialect and its parts.
#pragma once

#include "drivers/dialects/dialect.hpp"
#include "drivers/sql/comparisons.hpp"

namespace cw::db::postgresql {

const Dialect& dialect();
const sql::Grammar& grammar();
const sql::Comparisons& comparisons();
Catalog read_catalog(const Connection& connection);
// The text to send, which for remote tables takes a look at the catalog. Needs an open transaction.
std::string statement_for(const Connection& connection, const sql::Select& select);
std::vector<Column> describe(const Connection& connection, const std::string& query);

std::unique_ptr<Rows> read_by_cursor(const Connection& connection, const sql::Select& select);
std::unique_ptr<Rows> read_in_one_piece(const Connection& connection, const sql::Select& select);
Ranges ranges_of_pages(const Connection& connection, const sql::From& from, std::uint64_t rows);
std::vector<KeptRows> fetch_prepared(const Connection& connection,
                                     std::span<const sql::Filling> fillings, bool in_transaction);

bool is_character_type(const Column& column);
sql::Expr as_text(const sql::Operand& value);

// Column::collation of a column whose collation takes different texts as equal.
constexpr std::string_view blind_collation = "nondeterministic";

}  // namespace cw::db::postgresql
