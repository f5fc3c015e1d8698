// The PostgreSQL dialect and its parts.
#pragma once

#include "drivers/dialects/dialect.hpp"

namespace cw::db::postgresql {

const Dialect& dialect();
const sql::Grammar& grammar();
Catalog read_catalog(const Connection& connection);

// Column::collation of a column whose collation takes different texts as equal.
constexpr std::string_view blind_collation = "nondeterministic";

}  // namespace cw::db::postgresql
