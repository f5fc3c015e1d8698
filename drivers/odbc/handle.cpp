#include "drivers/odbc/handle.hpp"

#include <sql.h>
#include <sqlext.h>

#include <array>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::db {
namespace {

// The engine's own words on one line, without the "[unixODBC][driver]" tags in front or the
// PostgreSQL driver's closing remark.
std::string plain_message(std::string_view text) {
  while (text.starts_with('[') && has_text(text, "]")) text.remove_prefix(text.find(']') + 1);
  text = trim(text);
  if (text.starts_with("ERROR: ")) text.remove_prefix(7);
  text = text.substr(0, text.find(";\nError while "));
  return mended_utf8(replace_all(replace_all(trim(text), "\n\t", " "), "\n", " "));
}

}  // namespace

Handle::Handle(short type, const Handle* parent) : handle_(nullptr, Release{type}) {
  SQLHANDLE handle = nullptr;
  const SQLRETURN result =
      SQLAllocHandle(type, parent != nullptr ? parent->get() : nullptr, &handle);
  if (parent != nullptr) parent->check(result);
  if (handle == nullptr) throw Error("cannot start unixODBC");
  handle_.reset(handle);
}

const Handle& Handle::environment() {
  static const Handle shared = [] {
    Handle made(SQL_HANDLE_ENV, nullptr);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ODBC passes numbers as pointers
    auto* version = reinterpret_cast<SQLPOINTER>(SQL_OV_ODBC3);
    if (!SQL_SUCCEEDED(SQLSetEnvAttr(made.get(), SQL_ATTR_ODBC_VERSION, version, 0)))
      throw Error(std::string("cannot start unixODBC: ") + made.diagnose().what());
    return made;
  }();
  return shared;
}

Handle Handle::connection() {
  return {SQL_HANDLE_DBC, &environment()};
}

Handle Handle::statement(const Handle& connection) {
  return {SQL_HANDLE_STMT, &connection};
}

void Handle::Release::operator()(void* handle) const {
  if (type == SQL_HANDLE_DBC) SQLDisconnect(handle);
  SQLFreeHandle(type, handle);
}

void Handle::check(short result) const {
  if (!SQL_SUCCEEDED(result) && result != SQL_NO_DATA) throw diagnose();
}

DatabaseError Handle::diagnose() const {
  std::array<char, 6> state{};
  std::array<char, 2048> message{};
  SQLINTEGER code = 0;
  SQLSMALLINT length = 0;
  SQLGetDiagRec(handle_.get_deleter().type, get(), 1, reinterpret_cast<SQLCHAR*>(state.data()),
                &code, reinterpret_cast<SQLCHAR*>(message.data()), message.size() - 1, &length);
  const std::string text = plain_message(message.data());
  return {text.empty() ? "the driver gives no reason" : text, state.data(), code};
}

}  // namespace cw::db
