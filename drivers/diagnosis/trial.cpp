#include "drivers/diagnosis/trial.hpp"

#include <fmt/core.h>
#include <sqlext.h>

#include "drivers/base/text.hpp"
#include "drivers/diagnosis/installation.hpp"
#include "drivers/diagnosis/remedies.hpp"
#include "drivers/source.hpp"

namespace cw::db {
namespace {

constexpr const char* writable_on_postgresql = R"(
SELECT count(*) FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.relkind IN ('r', 'p', 'v', 'f') AND n.nspname !~ '^(pg_|information_schema$)'
  AND (has_table_privilege(c.oid, 'DELETE, TRUNCATE') OR pg_has_role(c.relowner, 'MEMBER')
       OR has_any_column_privilege(c.oid, 'INSERT, UPDATE')))";

// A column's privileges take in those of roles, but have no word for removing rows.
constexpr const char* writable_on_mariadb = R"(
SELECT COUNT(DISTINCT c.table_schema, c.table_name) FROM information_schema.columns c
WHERE c.table_schema = COALESCE(DATABASE(), c.table_schema)
  AND c.table_schema <> 'information_schema'
  AND (c.privileges REGEXP 'insert|update' OR EXISTS (
    SELECT 1 FROM (
      SELECT grantee, privilege_type, '%' AS place, '' AS name
      FROM information_schema.user_privileges
      UNION ALL SELECT grantee, privilege_type, table_schema, ''
      FROM information_schema.schema_privileges
      UNION ALL SELECT grantee, privilege_type, table_schema, table_name
      FROM information_schema.table_privileges) g
    WHERE REPLACE(g.grantee, '''', '') = CURRENT_USER()
      AND g.privilege_type IN ('DELETE', 'DROP', 'ALTER')
      AND c.table_schema LIKE g.place AND g.name IN ('', c.table_name))))";

// It counts the tables and names none, since some may be hidden.
void examine_account(const Connection& connection, std::string_view engine, Findings& findings) {
  if (!is_one_of(engine, {"postgresql", "mariadb"})) return;
  try {
    const std::string account = "the account " + enclose(connection.value("SELECT CURRENT_USER"));
    const std::uint64_t count = std::stoull(
        connection.value(engine == "mariadb" ? writable_on_mariadb : writable_on_postgresql));
    if (count == 0) {
      findings.push_back({Finding::Level::fine, account + " may change no table"});
      return;
    }
    findings.push_back({Finding::Level::warning, account + " may change " + counted(count, "table"),
                        "Only store writes. For the other verbs, an account that may only SELECT "
                        "is safer."});
  } catch (const DatabaseError& error) {
    findings.push_back({Finding::Level::warning,
                        std::string("cannot tell whether the account may write: ") + error.what()});
  }
}

void try_connection(const Address& address, Findings& findings) {
  const Dialect& dialect = *address.engine->dialect;
  const Connection connection = dialect.connect(address.settings);
  dialect.schema_stamp(connection);  // a file is not read before the first statement
  findings.push_back(
      {Finding::Level::fine, fmt::format("connected to {}, with the {} dialect",
                                         connection.info(SQL_DBMS_NAME), address.engine->name)});
  examine_account(connection, address.engine->name, findings);
}

Finding failure_of(const Address& address, const Error& error) {
  const std::string driver = address.settings.get({"Driver"});
  // unixODBC says "file not found" whatever keeps a library from loading.
  if (Finding found = examine_driver(driver); found.level != Finding::Level::fine) return found;
  // The errors are the driver's, whichever dialect was asked for.
  const std::string_view remedy =
      remedy_for(engine_of_driver(driver + " " + driver_library(driver)).name, error);
  return {Finding::Level::problem,
          "cannot connect: " + Source(address).without_secrets(error.what()),
          std::string(remedy.empty() ? "Check the host, port, database, user and password, and the "
                                       "server's log."
                                     : remedy)};
}

}  // namespace

Findings try_source(const SourceRequest& request) {
  Address address;
  try {
    address = resolve(request);
  } catch (const Error& error) {
    return {{Finding::Level::problem, error.what(), std::string(remedy_for("", error))}};
  }
  Findings findings;
  try {
    try_connection(address, findings);
  } catch (const Error& error) {
    findings.push_back(failure_of(address, error));
  }
  return findings;
}

}  // namespace cw::db
