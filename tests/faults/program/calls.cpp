// The linker puts these between the program's own code and the libraries (`ld --wrap`). That makes
// `cross-wrap-faulty`, which fails the call that a test's plan names.
#include <sql.h>
#include <sqlext.h>
#include <sqlite3.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <set>
#include <string_view>

#include "tests/faults/program/plan.hpp"

namespace cw::test {
namespace {

FaultPlan& plan() {
  static FaultPlan& shared = []() -> FaultPlan& {
    const char* file = secure_getenv(fault_plan_variable);
    return FaultPlan::in(file != nullptr ? file : fault_plan_variable);
  }();
  return shared;
}

bool is_due(bool on_disk) {
  const Fault fault = plan().fault;
  if (on_disk != (fault >= Fault::disk_error) || --plan().calls_left != 0) return false;
  if (fault == Fault::odbc_kill || fault == Fault::disk_kill) kill(getpid(), SIGKILL);
  return true;
}

// The connection that each handle belongs to, and those that are lost.
class Lines {
 public:
  // Never destroyed, since static objects free their handles late.
  static Lines& all() {
    static auto* const lines = new Lines;
    return *lines;
  }

  void add(SQLHANDLE handle, SQLHANDLE connection) {
    const std::lock_guard lock(mutex_);
    connections_[handle] = connection;
    lost_.erase(handle);
  }
  void lose(SQLHANDLE handle) {
    const std::lock_guard lock(mutex_);
    if (connections_.contains(handle)) lost_.insert(connections_[handle]);
  }
  bool is_lost(SQLHANDLE handle) {
    const std::lock_guard lock(mutex_);
    return connections_.contains(handle) && lost_.contains(connections_[handle]);
  }

 private:
  std::mutex mutex_;
  std::map<SQLHANDLE, SQLHANDLE> connections_;
  std::set<SQLHANDLE> lost_;
};

// The SQLSTATE of this thread's last call, if we failed it.
std::string_view& injected_state() {
  thread_local std::string_view state;
  return state;
}

template <typename Call>
SQLRETURN odbc_call(SQLHANDLE handle, const Call& call, bool commits = false) {
  injected_state() = "08S01";
  if (Lines::all().is_lost(handle)) return SQL_ERROR;
  if ((plan().fault == Fault::lost_commit && !commits) || !is_due(false)) {
    injected_state() = {};
    return call();
  }
  if (plan().fault == Fault::odbc_error) {
    injected_state() = "HY000";
  } else {
    call();
    Lines::all().lose(handle);
  }
  return SQL_ERROR;
}

template <typename Call>
auto disk_call(const Call& call) -> decltype(call()) {
  if (!is_due(true)) return call();
  errno = ENOSPC;
  return -1;
}

ssize_t write_page(int file, const void* bytes, size_t size, off_t at) {
  return disk_call([&] { return pwrite(file, bytes, size, at); });
}

// SQLite is a shared library, out of the linker's reach, but has a hook for this.
void watch_sqlite() {
  if (plan().fault < Fault::disk_error) return;
  sqlite3_vfs* system = sqlite3_vfs_find(nullptr);
  for (const char* name : {"pwrite", "pwrite64"})
    system->xSetSystemCall(system, name, reinterpret_cast<sqlite3_syscall_ptr>(&write_page));
}

void count_handle(SQLSMALLINT type, int change) {
  if (type == SQL_HANDLE_DBC) plan().connections += change;
  if (type == SQL_HANDLE_STMT) plan().statements += change;
}

}  // namespace

// These have C's names, and only the linker calls them.
// NOLINTBEGIN(bugprone-macro-parentheses, readability-identifier-naming, misc-use-internal-linkage)

// Begins the function that the program calls for `name`. The library's is then real_`name`.
#define WRAP(result, name, parameters)                 \
  decltype(name) real_##name __asm__("__real_" #name); \
  decltype(name) wrap_##name __asm__("__wrap_" #name); \
  result wrap_##name parameters

#define WRAP_ODBC(name, parameters, arguments)                  \
  WRAP(SQLRETURN, name, parameters) {                           \
    return odbc_call(h, [&] { return real_##name arguments; }); \
  }

using Short = SQLSMALLINT;
using Index = SQLUSMALLINT;

WRAP_ODBC(SQLSetEnvAttr, (SQLHENV h, SQLINTEGER a, void* b, SQLINTEGER c), (h, a, b, c))
WRAP_ODBC(SQLSetConnectAttr, (SQLHDBC h, SQLINTEGER a, void* b, SQLINTEGER c), (h, a, b, c))
WRAP_ODBC(SQLSetStmtAttr, (SQLHSTMT h, SQLINTEGER a, void* b, SQLINTEGER c), (h, a, b, c))
WRAP_ODBC(SQLGetInfo, (SQLHDBC h, Index a, void* b, Short c, Short* d), (h, a, b, c, d))
WRAP_ODBC(SQLNumResultCols, (SQLHSTMT h, Short* a), (h, a))
WRAP_ODBC(SQLRowCount, (SQLHSTMT h, SQLLEN* a), (h, a))
WRAP_ODBC(SQLFetch, (SQLHSTMT h), (h))
WRAP_ODBC(SQLMoreResults, (SQLHSTMT h), (h))
WRAP_ODBC(SQLFreeStmt, (SQLHSTMT h, Index a), (h, a))
WRAP_ODBC(SQLBindCol, (SQLHSTMT h, Index a, Short b, void* c, SQLLEN d, SQLLEN* e),
          (h, a, b, c, d, e))
WRAP_ODBC(SQLGetData, (SQLHSTMT h, Index a, Short b, void* c, SQLLEN d, SQLLEN* e),
          (h, a, b, c, d, e))
WRAP_ODBC(SQLDescribeCol,
          (SQLHSTMT h, Index a, SQLCHAR* b, Short c, Short* d, Short* e, SQLULEN* f, Short* g,
           Short* i),
          (h, a, b, c, d, e, f, g, i))
WRAP_ODBC(SQLColAttribute, (SQLHSTMT h, Index a, Index b, void* c, Short d, Short* e, SQLLEN* f),
          (h, a, b, c, d, e, f))

WRAP(SQLRETURN, SQLExecDirect, (SQLHSTMT h, SQLCHAR* sql, SQLINTEGER size)) {
  const bool commits = std::string_view(reinterpret_cast<char*>(sql)) == "COMMIT";
  return odbc_call(
      h, [&] { return real_SQLExecDirect(h, sql, size); }, commits);
}

WRAP(SQLRETURN, SQLDriverConnect,
     (SQLHDBC h, SQLHWND a, SQLCHAR* b, Short c, SQLCHAR* d, Short e, Short* f, Index g)) {
  watch_sqlite();
  return odbc_call(h, [&] { return real_SQLDriverConnect(h, a, b, c, d, e, f, g); });
}

// A failure gives no handle, even where the connection is lost.
WRAP(SQLRETURN, SQLAllocHandle, (Short type, SQLHANDLE parent, SQLHANDLE* made)) {
  SQLRETURN result = odbc_call(parent, []() -> SQLRETURN { return SQL_SUCCESS; });
  if (result == SQL_SUCCESS) result = real_SQLAllocHandle(type, parent, made);
  if (!SQL_SUCCEEDED(result) || type == SQL_HANDLE_ENV) return result;
  count_handle(type, 1);
  Lines::all().add(*made, type == SQL_HANDLE_DBC ? *made : parent);
  return result;
}

// Never made to fail, since no caller could do anything about it.
WRAP(SQLRETURN, SQLFreeHandle, (Short type, SQLHANDLE handle)) {
  const SQLRETURN result = real_SQLFreeHandle(type, handle);
  if (SQL_SUCCEEDED(result)) count_handle(type, -1);
  return result;
}

WRAP(SQLRETURN, SQLGetDiagRec,
     (Short type, SQLHANDLE handle, Short record, SQLCHAR* state, SQLINTEGER* code, SQLCHAR* text,
      Short room, Short* length)) {
  if (injected_state().empty())
    return real_SQLGetDiagRec(type, handle, record, state, code, text, room, length);
  injected_state().copy(reinterpret_cast<char*>(state), SQL_SQLSTATE_SIZE);
  std::string_view(injected_reason).copy(reinterpret_cast<char*>(text), room);
  return SQL_SUCCESS;
}

WRAP(ssize_t, write, (int file, const void* bytes, size_t size)) {
  if (file <= STDERR_FILENO) return real_write(file, bytes, size);
  return disk_call([&] { return real_write(file, bytes, size); });
}

WRAP(int, fsync, (int file)) {
  return disk_call([&] { return real_fsync(file); });
}

WRAP(int, rename, (const char* from, const char* to) noexcept) {
  return disk_call([&] { return real_rename(from, to); });
}

// NOLINTEND(bugprone-macro-parentheses, readability-identifier-naming, misc-use-internal-linkage)

}  // namespace cw::test
