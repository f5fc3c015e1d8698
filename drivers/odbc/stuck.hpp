// The last resort for a thread that waits on a database server that has stopped answering.
#pragma once

#include <sys/types.h>

namespace cw::db {

// If that thread of ours is waiting to read from a socket, shuts the socket down, so that its
// driver reports a lost connection. ODBC has no call for this: the drivers' timeouts and SQLCancel
// all need the server to answer.
void cut_awaited_socket(pid_t thread);

}  // namespace cw::db
