// The verb `doctor`: what it lists, and what it says of each thing that can be wrong.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/system/streams.hpp"

namespace cw::test {
namespace {

constexpr const char* secret = "hunter2";

// With only the drivers that the folder's odbcinst.ini lists, if it has one.
Outcome consult(const TempDir& folder, const Words& arguments = {}) {
  Command command = program(folder, arguments + Words{"doctor"});
  if (exists(folder / "system")) command.environment["ODBCSYSINI"] = folder / "system";
  Outcome outcome = run(command);
  CHECK_THAT(outcome.out + outcome.err, !Catch::Contains(secret));
  return outcome;
}

void check_verdict(const Outcome& outcome, int status, const Words& facts) {
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == status);
  CHECK(has_text(outcome.out, "PROBLEM") == (status == 1));
  check_mentions(outcome.out, facts);
}

constexpr const char* sqlite_driver = "[SQLite3]\nDriver=libsqlite3odbc.so\n";

}  // namespace

TEST_CASE("doctor lists drivers and data sources under their files, and no password") {
  const TempDir folder;
  folder.write("system/odbcinst.ini", sqlite_driver);
  folder.write("system/odbc.ini", "[payroll]\nDriver=SQLite3\nDatabase=pay.db\nPassword=hunter2\n");
  folder.write("odbc.ini", "[legacy]\nDriver=SQLite3\nDatabase=old.db\nPWD=hunter2\n");
  const Outcome outcome = consult(folder);
  check_verdict(outcome, 0, {"odbc-postgresql", "odbc-mariadb", "odbc-mdbtools"});
  size_t place = 0;
  for (const std::string& part :
       Words{folder / "system/odbcinst.ini", "libsqlite3odbc.so", folder / "odbc.ini", "legacy",
             "old.db", folder / "system/odbc.ini", "payroll", "pay.db"}) {
    place = outcome.out.find(part, place);
    INFO(part << " in order, in\n" << outcome.out);
    REQUIRE(place != std::string::npos);
  }
  CHECK(occurrences(outcome.out, "legacy") + occurrences(outcome.out, "payroll") == 2);
  check_verdict(consult(folder, {"--dsn=payrol"}), 1, {"Did you mean \"payroll\"?"});
}

TEST_CASE("doctor names the package for a driver that is missing") {
  const Database database(Engine::sqlite);
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY);");
  const TempDir& folder = database.folder();
  folder.write("system/odbcinst.ini", "");
  check_verdict(consult(folder), 1, {"no driver", "libsqliteodbc"});
  check_verdict(consult(folder, database.source()), 1, {"not installed", "libsqliteodbc"});

  folder.write("system/odbcinst.ini", std::string(sqlite_driver) +
                                          "[PostgreSQL]\nDriver=/absent/psqlodbcw.so\n"
                                          "[Maths]\nDriver=libm.so.6\n");
  folder.write("odbc.ini",
               "[a]\nDriver=MariaDB Unicode\n[b]\nDatabase=x\n[c]\nDriver=PostgreSQL\n");
  check_verdict(consult(folder), 1,
                {"/absent/psqlodbcw.so", "reinstall Debian's odbc-postgresql", "not an ODBC driver",
                 "Install Debian's odbc-mariadb", "b: it names no driver"});
  check_verdict(consult(folder, {"--dsn=c"}), 1, {"PROBLEM  PostgreSQL: /absent/psqlodbcw.so"});
  check_verdict(consult(folder, database.source()), 0, {"warning  PostgreSQL", "1 readable table"});
}

TEST_CASE("doctor minds Debian's dead entry for SQLite 2 only where it is used") {
  const Database database(Engine::sqlite);
  const TempDir& folder = database.folder();
  folder.write("system/odbcinst.ini",
               std::string(sqlite_driver) + "[SQLite]\nDriver=/absent/libsqliteodbc.so\n");
  check_verdict(consult(folder), 0, {"Nothing is wrong"});
  check_verdict(consult(folder, {"--dsn=Driver=SQLite;Database=db.db"}), 1, {"Driver=SQLite3"});
}

TEST_CASE("doctor tells a missing file from a damaged one and an empty one") {
  const Database database(Engine::sqlite);
  const TempDir& folder = database.folder();
  check_verdict(consult(folder, {"--db=absent.db"}), 1, {"absent.db", "Correct the path"});
  folder.write("notes.db", "some notes");
  check_verdict(consult(folder, {"--db=notes.db"}), 1, {"notes.db", "of another kind"});
  folder.write("torn.db", "SQLite format 3" + std::string(2000, 'x'));
  check_verdict(consult(folder, {"--db=torn.db"}), 1, {"damaged"});
  check_verdict(consult(folder, database.source()), 1, {"no table that can be read"});
  CHECK(files_in(folder.path()) == Words{"db.db", "notes.db", "torn.db"});
}

TEST_CASE("doctor tells a server that is down from a wrong password and a wrong database") {
  const Database database(each_server_engine());
  const DatabaseServer& server = DatabaseServer::of(database.engine());
  const auto with = [&](const std::string& right, const std::string& wrong) {
    Outcome outcome =
        consult(database.folder(), {"--dsn", replace_all(database.source()[1], right, wrong)});
    CHECK_THAT(outcome.out + outcome.err, !Catch::Contains(server.password()));
    return outcome;
  };
  check_verdict(with(fmt::format("Port={}", server.port()), fmt::format("Port={}", free_port())), 1,
                {"No server answers"});
  check_verdict(with(server.password(), secret), 1, {"password is wrong"});
  check_verdict(with(";PWD=" + server.password(), ""), 1, {"password is wrong"});
  check_verdict(with("UID=", "UID=no"), 1, {"password is wrong"});
  check_verdict(with("Database=db", "Database=dbx"), 1, {"dbx", "no such database"});
}

TEST_CASE("doctor says what an account may read and write") {
  Database database(each_server_engine());
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY); CREATE TABLE u (id INTEGER);");
  check_verdict(database.run({"doctor"}), 0, {"may change 2 tables", "2 readable tables"});
  database.use_account(guest_account);
  CHECK(database.run({"doctor"}).status == 1);
  const auto after = [&](const std::string& grant) {
    database.execute(fmt::format("GRANT {} TO {};", grant, guest_account));
    return database.run({"doctor"});
  };
  check_verdict(after("SELECT ON t"), 0, {"may change no table", "1 readable table"});
  check_verdict(after("DELETE ON t"), 0, {"may change 1 table"});
  check_verdict(after("UPDATE (id) ON u"), 0, {"may change 2 tables"});
}

TEST_CASE("doctor sees the tables as the other verbs do, with keys declared and tables hidden") {
  const Database database(each_engine());
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY); CREATE TABLE diary (day INTEGER);");
  check_verdict(database.run({"doctor"}), 0, {"no primary key in diary", "cw:primaryKey"});
  CHECK_THAT(database.output_of({"doctor", "--exclude=diary"}), !Catch::Contains("diary"));
  database.folder().write("keys.ttl", with_prefixes(":diary cw:primaryKey \"day\" ."));
  CHECK_THAT(database.output_of({"doctor", "--ak=keys.ttl"}), !Catch::Contains("no primary key"));
  database.folder().write("keys.ttl", with_prefixes(":diary cw:primaryKey \"night\" ."));
  check_verdict(database.run({"doctor", "--ak=keys.ttl"}), 1, {"keys.ttl", "night"});
}

TEST_CASE("doctor refuses the options that serve would, from a config file or the command line") {
  const Database database(Engine::sqlite);
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY);");
  database.folder().write("c.toml", "port = 99999");
  check_verdict(database.run({"--config=c.toml", "doctor"}), 1, {"--port", "99999"});
  check_verdict(database.run({"doctor", "--token-file=absent"}), 1, {"absent"});
  check_verdict(database.run({"--config=c.toml", "doctor", "--port=80"}), 0, {"1 readable table"});
}

TEST_CASE("doctor names a view that no longer runs") {
  const Database database(each_of({Engine::sqlite, Engine::mariadb}));
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY); CREATE TABLE gone (n INTEGER);"
      "CREATE VIEW stale AS SELECT n FROM gone; DROP TABLE gone;");
  check_verdict(database.run({"doctor"}), 0, {"warning  \"stale\"", "1 readable table"});
}

}  // namespace cw::test
