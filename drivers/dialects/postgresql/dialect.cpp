#include <fmt/core.h>

#include <atomic>

#include "drivers/base/text.hpp"
#include "drivers/dialects/batched_rows.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

// A cursor of our own, not the driver's: that one has a fixed batch size, and slows look-ups.
class ServerCursor final : public BatchedRows {
 public:
  ServerCursor(const Connection& connection, const sql::Select& select)
      : connection_(connection), wires_(select.wires()), name_(fresh_name()) {
    connection_.execute("DECLARE " + name_ + " NO SCROLL CURSOR FOR " +
                        statement_for(connection, select));
  }

 private:
  static std::string fresh_name() {
    static std::atomic<std::uint64_t> made = 0;
    return fmt::format("cross_wrap_{}", ++made);
  }

  // A cursor that is not read to its end goes with the transaction.
  std::optional<Cursor> next_batch(size_t size, bool last_was_full) override {
    if (last_was_full)
      return connection_.query(fmt::format("FETCH {} FROM {}", size, name_), wires_);
    connection_.execute("CLOSE " + name_);
    return std::nullopt;
  }

  const Connection& connection_;
  std::vector<Wire> wires_;
  std::string name_;
};

class PostgresqlDialect final : public Dialect {
 public:
  const sql::Grammar& grammar() const override { return postgresql::grammar(); }

  const Transactions& transactions() const override {
    static const Transactions statements{"BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
                                         "ROLLBACK", "SAVEPOINT attempt",
                                         "ROLLBACK TO attempt; RELEASE attempt"};
    return statements;
  }

  // The time zone stays as it is, since views and filters may depend on it.
  Connection connect(Settings settings) const override {
    settings.set("UseDeclareFetch", "0");
    settings.set("UseServerSidePrepare", "0");
    settings.set("LFConversion", "0");
    settings.set("CommLog", "0");  // Debian turns on a log file in /tmp
    settings.set("ByteaAsLongVarBinary", "1");
    settings.set("Protocol", "7.4-0");  // no savepoint of the driver's around each statement
    Connection connection(settings.text());
    connection.execute(
        "SET default_transaction_read_only = on; SET standard_conforming_strings = on;"
        " SET extra_float_digits = 3; SET DateStyle = ISO; SET bytea_output = hex;"
        " SET cursor_tuple_fraction = 1; SET application_name = 'cross-wrap'");
    const Record facts =
        connection.records("SELECT pg_backend_pid(), current_setting('server_encoding')").at(0);
    // SQL_ASCII means unchecked bytes, which the server would refuse to send as UTF-8.
    connection.execute(facts[1] == "SQL_ASCII" ? "SET client_encoding = 'SQL_ASCII'"
                                               : "SET client_encoding = 'UTF8'");
    connection.address = std::stol(facts[0]);
    return connection;
  }

  Catalog read_catalog(const Connection& connection, const WantsSchema& /*wanted*/) const override {
    return postgresql::read_catalog(connection);
  }

  std::vector<Column> describe(const Connection& connection,
                               const std::string& query) const override {
    return postgresql::describe(connection, query);
  }

  std::vector<std::string> share_snapshot(const Connection& leader) const override {
    return {"SET TRANSACTION SNAPSHOT " +
            enclose(leader.value("SELECT pg_export_snapshot()"), '\'')};
  }

  std::unique_ptr<Rows> fetch(const Connection& connection,
                              const sql::Select& select) const override {
    return std::make_unique<Cursor>(
        connection.query(statement_for(connection, select), select.wires()));
  }

  std::unique_ptr<Rows> stream(const Connection& connection,
                               const sql::Select& select) const override {
    return std::make_unique<ServerCursor>(connection, select);
  }

  void interrupt(const std::any& address, const Settings& settings) const override {
    connect(settings).execute(
        fmt::format("SELECT pg_cancel_backend({})", std::any_cast<long>(address)));
  }

  // Also a materialised view that was never filled, a foreign table, and a function that raises.
  bool blames_table(const DatabaseError& error) const override {
    return Dialect::blames_table(error) || is_one_of(error.state(), {"55000", "25006", "58P01"}) ||
           is_one_of(error.state().substr(0, 2), {"HV", "P0"});
  }
};

}  // namespace

const Dialect& dialect() {
  static const PostgresqlDialect instance;
  return instance;
}

}  // namespace cw::db::postgresql
