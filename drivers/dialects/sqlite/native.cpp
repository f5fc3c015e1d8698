#include "drivers/dialects/sqlite/native.hpp"

#include <sqlite3.h>

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <thread>

namespace cw::db::sqlite {
namespace {

constexpr std::chrono::milliseconds longest_wait_for_lock{10'000};
constexpr std::chrono::milliseconds time_between_tries{10};

struct Native {
  sqlite3* handle = nullptr;
  std::atomic<bool> interrupted = false;
  std::chrono::steady_clock::time_point waiting_since;
};

Native* native_at(const std::any& address) {
  const auto* native = std::any_cast<std::shared_ptr<Native>>(&address);
  return native != nullptr ? native->get() : nullptr;
}

// The driver shares our libsqlite3, so an automatic extension gets to see the handle it opens.
sqlite3*& last_opened() {
  thread_local sqlite3* handle = nullptr;
  return handle;
}

int remember(sqlite3* handle, const char** /*error*/, const sqlite3_api_routines* /*api*/) {
  last_opened() = handle;
  return SQLITE_OK;
}

void watch_openings() {
  static std::once_flag once;
  std::call_once(once, [] {
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);  // its one lock slows parallel readers
    sqlite3_auto_extension(reinterpret_cast<void (*)()>(&remember));
  });
}

// In place of the driver's wait, which no interrupt ends. Returns whether to try again.
int wait_for_lock(void* context, int tries) {
  Native& native = *static_cast<Native*>(context);
  const auto now = std::chrono::steady_clock::now();
  if (tries == 0) native.waiting_since = now;
  if (native.interrupted || now - native.waiting_since > longest_wait_for_lock) return 0;
  std::this_thread::sleep_for(time_between_tries);
  return 1;
}

}  // namespace

Connection connect_with_handle(Settings settings) {
  // While it connects, the driver waits this long for a lock, for pragmas that it can do without.
  settings.set("Timeout", "1");
  watch_openings();
  last_opened() = nullptr;
  Connection connection(settings.text());
  if (last_opened() == nullptr) {
    connection.execute("PRAGMA busy_timeout = " + std::to_string(longest_wait_for_lock.count()));
    return connection;
  }
  const auto native = std::make_shared<Native>();
  native->handle = last_opened();
  sqlite3_busy_handler(native->handle, &wait_for_lock, native.get());
  connection.address = native;
  return connection;
}

sqlite3* handle_of(const Connection& connection) {
  const Native* native = native_at(connection.address);
  return native != nullptr ? native->handle : nullptr;
}

void interrupt_at(const std::any& address) {
  Native* native = native_at(address);
  if (native == nullptr) return;
  native->interrupted = true;
  sqlite3_interrupt(native->handle);
}

}  // namespace cw::db::sqlite
