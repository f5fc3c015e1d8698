// The SQLite dialect and its parts.
#pragma once

#include "drivers/dialects/dialect.hpp"
#include "drivers/sql/comparisons.hpp"

struct sqlite3;

namespace cw::db::sqlite {

const Dialect& dialect();
const sql::Grammar& grammar();
const sql::Comparisons& comparisons();
Catalog read_catalog(const Connection& connection);
std::vector<Column> describe(const Connection& connection, const std::string& query);

// Returns whether the connection now has the function that `read_packed` calls.
bool teach_packing(sqlite3* handle);
std::unique_ptr<Rows> read_packed(const Connection& connection, const sql::Select& select);
Ranges ranges_of_row_ids(const Connection& connection, const sql::From& from, std::uint64_t rows);

// The URI form sets how the file is opened ("ro" or "rw"), never creates it, and gets any name past
// the driver's parser, which knows no quoting.
std::string uri_of(const std::string& database, const std::string& mode);

// The application id of a file that `store` has written to, unless it had another.
constexpr std::string_view our_application = "CWst";

// What SQLite converts a column's values to, which is not always what the declared type suggests.
enum class Affinity : std::uint8_t { numeric, text, none };
Affinity affinity_of(const Column& column);

// Column::collation of a column that is known to compare bytes.
constexpr std::string_view binary_collation = "BINARY";
// Of one whose collation only the application that made the file has.
constexpr std::string_view missing_collation = "missing";

// The column under its own collation, if we have that.
sql::Expr comparable(const sql::Operand& value);

// None unless the subquery is tied to its statement only by equalities that no index serves.
std::optional<sql::Membership> as_membership(const sql::Select& subquery);

}  // namespace cw::db::sqlite
