#include <sqlite3.h>

#include <filesystem>
#include <mutex>

#include "drivers/base/text.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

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

class SqliteDialect final : public Dialect {
 public:
  const sql::Grammar& grammar() const override { return sqlite::grammar(); }

  // As SQL, with autocommit left on: the driver's own transactions make it buffer every result.
  const Transactions& transactions() const override {
    static const Transactions statements{"BEGIN", "ROLLBACK"};
    return statements;
  }

  Connection connect(Settings settings) const override {
    settings.set("Database", uri_of(settings.get({"Database"}), "ro"));
    settings.set("StepAPI", "1");
    settings.set("NoCreat", "1");
    settings.set("Timeout", "5000");
    watch_openings();
    last_opened() = nullptr;
    Connection connection(settings.text());
    connection.address = last_opened();
    connection.execute("PRAGMA query_only = 1");
    return connection;
  }

  bool is_stale(const Connection& connection) const override {
    int moved = 0;
    if (auto* handle = std::any_cast<sqlite3*>(connection.address)) {
      sqlite3_file_control(handle, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    }
    return moved != 0;
  }

  Catalog read_catalog(const Connection& connection, const WantsSchema& /*wanted*/) const override {
    return sqlite::read_catalog(connection);
  }

  std::vector<Column> describe(const Connection& connection,
                               const std::string& query) const override {
    return sqlite::describe(connection, query);
  }

  // The leader's read lock keeps every writer out, except in WAL mode.
  std::vector<std::string> share_snapshot(const Connection& leader) const override {
    const std::string take_lock = "SELECT count(*) FROM sqlite_master";
    leader.value(take_lock);
    if (leader.value("SELECT journal_mode FROM pragma_journal_mode") == "wal") return {};
    return {take_lock};
  }

  void interrupt(const std::any& address, const Settings& /*settings*/) const override {
    if (auto* handle = std::any_cast<sqlite3*>(address)) sqlite3_interrupt(handle);
  }

  bool blames_table(const DatabaseError& error) const override {
    return error.code() == SQLITE_ERROR;
  }
};

}  // namespace

std::string uri_of(const std::string& database, const std::string& mode) {
  if (database.starts_with("file:")) {
    return database + (has_text(database, "?") ? "&" : "?") + "mode=" + mode;
  }
  std::string uri = "file://";
  for (const char c : std::filesystem::absolute(database).string()) {
    uri += contains(std::string_view("%?#;{} "), c) ? "%" + to_hex({&c, 1}) : std::string(1, c);
  }
  return uri + "?mode=" + mode;
}

const Dialect& dialect() {
  static const SqliteDialect instance;
  return instance;
}

}  // namespace cw::db::sqlite
