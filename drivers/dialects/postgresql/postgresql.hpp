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

bool is_character_type(const Column& column);
sql::Expr as_text(const sql::Operand& value);

// Column::collation of a column whose collation takes different texts as equal.
constexpr std::string_view blind_collation = "nondeterministic";

}  // namespace cw::db::postgresql
