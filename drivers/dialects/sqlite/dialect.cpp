#include <sqlite3.h>

#include <filesystem>

#include "drivers/base/hash.hpp"
#include "drivers/base/text.hpp"
#include "drivers/dialects/sqlite/native.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

// Through SQLite's own descriptor, since closing another would drop the process's locks.
bool is_marked_by_store(sqlite3* handle) {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(handle, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  constexpr int offset_of_application = 68;
  std::string application(our_application.size(), ' ');
  return file != nullptr && file->pMethods != nullptr &&
         file->pMethods->xRead(file, application.data(), static_cast<int>(application.size()),
                               offset_of_application) == SQLITE_OK &&
         application == our_application;
}

bool needs_rollback(sqlite3* handle) {
  return sqlite3_exec(handle, "PRAGMA schema_version", nullptr, nullptr, nullptr) != SQLITE_OK &&
         sqlite3_extended_errcode(handle) == SQLITE_READONLY_ROLLBACK;
}

// A writer that dies in its commit leaves a journal, and no read-only connection gets past that. In
// a file that `store` has made, we undo its work, as any connection that may write does when it
// first reads. Only the reading of the schema comes here, so that no request ever writes.
void get_past_killed_writer(const Connection& connection) {
  sqlite3* handle = handle_of(connection);
  if (handle == nullptr) return;
  const char* name = sqlite3_db_filename(handle, "main");
  const char* journal = sqlite3_filename_journal(name);
  if (std::error_code ignored;
      journal == nullptr || !std::filesystem::exists(journal, ignored) || !needs_rollback(handle))
    return;
  sqlite3* writer = nullptr;
  const bool mended = is_marked_by_store(handle) &&
                      sqlite3_open_v2(name, &writer, SQLITE_OPEN_READWRITE, nullptr) == SQLITE_OK &&
                      !needs_rollback(writer);
  sqlite3_close(writer);
  if (mended) return;
  throw DatabaseError(std::string("a writer died in its commit, and left ") + journal +
                          ". Do not delete that. Read the database once with a program that may "
                          "write to it, such as sqlite3, which undoes the unfinished work",
                      "HY000", SQLITE_READONLY);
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
    Connection connection = connect_with_handle(std::move(settings));
    if (teach_packing(handle_of(connection))) connection.memory = true;
    connection.execute("PRAGMA query_only = 1");
    return connection;
  }

  bool is_stale(const Connection& connection) const override {
    int moved = 0;
    if (sqlite3* handle = handle_of(connection)) {
      sqlite3_file_control(handle, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    }
    return moved != 0;
  }

  Catalog read_catalog(const Connection& connection, const WantsSchema& /*wanted*/) const override {
    get_past_killed_writer(connection);
    return sqlite::read_catalog(connection);
  }

  // Not the schema's version, which a file put in this one's place may share.
  std::string schema_stamp(const Connection& connection) const override {
    get_past_killed_writer(connection);
    std::uint64_t hash = hash_of_nothing;
    for (const Record& entry : connection.records("SELECT sql FROM sqlite_master"))
      hash += stable_hash(entry[0]);
    return std::to_string(hash);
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

  std::unique_ptr<Rows> stream(const Connection& connection,
                               const sql::Select& select) const override {
    return connection.memory.has_value() ? read_packed(connection, select)
                                         : fetch(connection, select);
  }

  Ranges ranges(const Connection& connection, const sql::From& from,
                std::uint64_t rows) const override {
    return ranges_of_row_ids(connection, from, rows);
  }

  void interrupt(const std::any& address, const Settings& /*settings*/) const override {
    interrupt_at(address);
  }

  bool blames_table(const DatabaseError& error) const override {
    return error.code() == SQLITE_ERROR;
  }

  bool blames_lock(const DatabaseError& error) const override {
    return error.code() == SQLITE_BUSY;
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
