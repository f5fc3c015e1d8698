#include "drivers/odbc/connection.hpp"

#include <sql.h>
#include <sqlext.h>

#include <array>

#include "drivers/base/text.hpp"

namespace cw::db {

std::vector<Record> read_records(Rows& rows) {
  std::vector<Record> records;
  while (rows.next()) {
    Record& record = records.emplace_back();
    for (const Field& field : rows.fields()) record.emplace_back(field.text);
  }
  return records;
}

Connection::Connection(const std::string& connection_string) : handle_(Handle::connection()) {
  constexpr SQLULEN login_seconds = 10;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ODBC passes numbers as pointers
  auto* timeout = reinterpret_cast<SQLPOINTER>(login_seconds);
  SQLSetConnectAttr(handle_.get(), SQL_ATTR_LOGIN_TIMEOUT, timeout, 0);
  std::string text = connection_string;
  handle_.check(SQLDriverConnect(handle_.get(), nullptr, reinterpret_cast<SQLCHAR*>(text.data()),
                                 SQL_NTS, nullptr, 0, nullptr, SQL_DRIVER_NOPROMPT));
}

std::string Connection::info(unsigned short item) const {
  std::array<char, 256> text{};
  SQLSMALLINT length = 0;
  const SQLRETURN result = SQLGetInfo(handle_.get(), item, text.data(), text.size() - 1, &length);
  return SQL_SUCCEEDED(result) ? text.data() : "";
}

Handle Connection::run(const std::string& sql, size_t most_rows) const {
  Handle statement = Handle::statement(handle_);
  if (most_rows > 0) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ODBC passes numbers as pointers
    SQLSetStmtAttr(statement.get(), SQL_ATTR_MAX_ROWS, reinterpret_cast<SQLPOINTER>(most_rows), 0);
  }
  std::string text = sql;  // ODBC wants it writable
  statement.check(SQLExecDirect(statement.get(), reinterpret_cast<SQLCHAR*>(text.data()), SQL_NTS));
  return statement;
}

void Connection::execute(const std::string& sql) const {
  run(sql);
}

Cursor Connection::query(const std::string& sql, const std::vector<Wire>& wires, Binding binding,
                         size_t most_rows) const {
  return {run(sql, most_rows), wires, binding};
}

std::vector<Record> Connection::records(const std::string& sql) const {
  Cursor cursor = query(sql);
  return read_records(cursor);
}

std::string Connection::value(const std::string& sql) const {
  const std::vector<Record> found = records(sql);
  if (found.empty()) throw Error("the database gave no answer to " + sql);
  return found[0][0];
}

std::vector<Heading> Connection::headings(const std::string& sql) const {
  const Handle statement = run(sql);
  SQLSMALLINT count = 0;
  statement.check(SQLNumResultCols(statement.get(), &count));
  std::vector<Heading> found;
  for (SQLUSMALLINT column = 1; column <= static_cast<SQLUSMALLINT>(count); ++column) {
    std::array<char, 1024> name{};
    std::array<char, 256> native{};
    SQLSMALLINT length = 0;
    SQLSMALLINT type = 0;
    SQLULEN size = 0;
    statement.check(SQLDescribeCol(statement.get(), column, reinterpret_cast<SQLCHAR*>(name.data()),
                                   name.size() - 1, &length, &type, &size, nullptr, nullptr));
    statement.check(SQLColAttribute(statement.get(), column, SQL_DESC_TYPE_NAME, native.data(),
                                    native.size() - 1, &length, nullptr));
    found.push_back({name.data(), lower(native.data()), type, size});
  }
  return found;
}

}  // namespace cw::db
