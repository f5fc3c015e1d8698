// SQLite's own handle beneath an ODBC connection, for what the driver has no call for.
#pragma once

#include "drivers/odbc/connection.hpp"
#include "drivers/odbc/settings.hpp"

struct sqlite3;

namespace cw::db::sqlite {

// Connects, and keeps the handle in the connection's address.
Connection connect_with_handle(Settings settings);

// Null if the driver has a SQLite of its own, or the connection was made otherwise.
sqlite3* handle_of(const Connection& connection);

// Stops the running statement, and this and every later wait for a lock. Safe from any thread.
void interrupt_at(const std::any& address);

}  // namespace cw::db::sqlite
