#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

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
        " SET default_transaction_isolation = 'repeatable read';"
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

  // A change to a row of the catalog gives it a new xmin. Vacuum and analyze change rows in place.
  std::string schema_stamp(const Connection& connection) const override {
    return connection.value(R"(
WITH c AS (SELECT oid, xmin FROM pg_class
           WHERE oid >= 16384 AND relkind IN ('r', 'p', 'v', 'm', 'f') AND relpersistence <> 't')
SELECT concat(count(*), ' ', sum(stamp::text::int8)) FROM (
  SELECT xmin AS stamp FROM c
  UNION ALL SELECT a.xmin FROM pg_attribute a JOIN c ON c.oid = a.attrelid WHERE a.attnum > 0
  UNION ALL SELECT k.xmin FROM pg_constraint k JOIN c ON c.oid = k.conrelid
  UNION ALL SELECT i.xmin FROM pg_index i JOIN c ON c.oid = i.indrelid WHERE i.indisunique) s)");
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
    return read_by_cursor(connection, select);
  }

  std::unique_ptr<Rows> gather(const Connection& connection,
                               const sql::Select& select) const override {
    return read_in_one_piece(connection, select);
  }

  std::vector<KeptRows> fetch_all(const Connection& connection,
                                  std::span<const sql::Filling> fillings,
                                  bool in_transaction) const override {
    return fetch_prepared(connection, fillings, in_transaction);
  }

  Ranges ranges(const Connection& connection, const sql::From& from,
                std::uint64_t rows) const override {
    return ranges_of_pages(connection, from, rows);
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
