#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"

namespace cw::db::mariadb {
namespace {

class MariadbDialect final : public Dialect {
 public:
  const sql::Grammar& grammar() const override { return mariadb::grammar(); }

  const Transactions& transactions() const override {
    static const Transactions statements{"START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY",
                                         "ROLLBACK"};
    return statements;
  }

  // The SQL mode and the time zone stay as they are; what we send means the same under any.
  Connection connect(Settings settings) const override {
    settings.set("CHARSET", "utf8mb4");
    settings.set("AUTO_RECONNECT", "0");  // it would silently leave the snapshot
    Connection connection(settings.text());
    connection.execute("SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
    // By default it weighs every order of a join's tables, which for 40 of them takes minutes.
    connection.execute(
        "SET SESSION sql_select_limit = 18446744073709551615, sql_big_selects = 1, "
        "optimizer_search_depth = 0");
    // MariaDB would reuse a subquery's result for 'A' once it has it for 'a', and loses rows when
    // it tests their case inside the case-blind index that it makes for a derived table.

    if (has_text(connection.value("SELECT @@optimizer_switch"), "subquery_cache=on")) {
      connection.execute(
          "SET SESSION optimizer_switch = 'subquery_cache=off,index_condition_pushdown=off'");
    }
    connection.address = std::stol(connection.value("SELECT CONNECTION_ID()"));
    return connection;
  }

  Catalog read_catalog(const Connection& connection, const WantsSchema& wanted) const override {
    return mariadb::read_catalog(connection, wanted);
  }

  std::string schema_stamp(const Connection& connection) const override {
    return connection.value(R"(
SELECT CONCAT_WS(' ', COUNT(*), SUM(CRC32(CONCAT_WS(' ', table_name, column_name, column_type,
                                                   is_nullable, column_key, collation_name))))
FROM information_schema.columns WHERE table_schema = DATABASE())");
  }

  std::vector<Column> describe(const Connection& connection,
                               const std::string& query) const override {
    return mariadb::describe(connection, query);
  }

  bool quotes_names(const Connection& connection) const override {
    return has_text(connection.value("SELECT @@sql_mode"), "ANSI_QUOTES");
  }

  // The driver holds a whole result in memory, whatever options it is given.
  std::unique_ptr<Rows> stream(const Connection& connection,
                               const sql::Select& select) const override {
    const bool numbered = std::any_of(select.from.begin(), select.from.end(),
                                      [](const sql::From& from) { return from.numbered; });
    const Table* first = select.from[0].table;
    const bool pageable = first != nullptr && !first->paging_key.empty() && !numbered &&
                          !select.is_grouped() && select.order_by.empty() && !select.limit;
    return pageable ? read_in_pages(connection, select) : fetch(connection, select);
  }

  void interrupt(const std::any& address, const Settings& settings) const override {
    connect(settings).execute(fmt::format("KILL QUERY {}", std::any_cast<long>(address)));
  }

  // An invalid view, a definer who is gone or has no access, a crashed table, an unknown engine.
  bool blames_table(const DatabaseError& error) const override {
    return Dialect::blames_table(error) ||
           contains(std::array{1356, 1449, 1045, 1194, 1195, 144, 145, 1286}, error.code());
  }
};

}  // namespace

const Dialect& dialect() {
  static const MariadbDialect instance;
  return instance;
}

}  // namespace cw::db::mariadb
