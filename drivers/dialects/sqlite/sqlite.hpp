// The SQLite dialect and its parts.
#pragma once

#include "drivers/dialects/dialect.hpp"

namespace cw::db::sqlite {

const Dialect& dialect();
const sql::Grammar& grammar();
Catalog read_catalog(const Connection& connection);

// What SQLite converts a column's values to, which is not always what the declared type suggests.
enum class Affinity : std::uint8_t { numeric, text, none };
Affinity affinity_of(const Column& column);

// Column::native of an INTEGER PRIMARY KEY, the one kind of column that can't hold another type.
constexpr std::string_view row_id_type = "integer primary key";

}  // namespace cw::db::sqlite
