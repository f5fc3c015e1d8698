// Naming a database on the command line or in a file, and what is said when that goes wrong.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"

namespace cw::test {
namespace {

constexpr const char* one_row =
    "CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1);";

Outcome run_in(const TempDir& folder, const Words& arguments) {
  return run(program(folder, arguments));
}

void check_has_row(const Outcome& outcome, const std::string& base) {
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK(missing_from(turtle(outcome.out), turtle("<t/id=1> a <schema#t> .", base)) == "");
}

std::string ini_section(const std::string& name, const Database& database) {
  // PostgreSQL's driver spells the host's key one way in a string and another in a file.
  return fmt::format("[{}]\nServername=127.0.0.1\n{}\n", name,
                     replace_all(database.address(), ";", "\n"));
}

const std::string& password_of(const Database& database) {
  return DatabaseServer::of(database.engine()).password();
}

}  // namespace

TEST_CASE("a source is named after its data source, its database or its file") {
  const Database database(each_engine(), "stock");
  database.execute(one_row);
  database.folder().write("odbc.ini", ini_section("legacy", database));
  const auto dump = [&](const std::string& dsn) {
    auto command = program(database.folder(), {"--dsn=" + dsn, "dump", "--user", main_account});
    if (database.engine() != Engine::sqlite) {
      command.environment["CROSS_WRAP_PASSWORD"] = password_of(database);
    }
    return run(command);
  };
  check_has_row(dump("legacy"), "http://localhost:2020/legacy/");
  check_has_row(dump(database.address()), "http://localhost:2020/stock/");
}

TEST_CASE("a password may come from the data source, and may hold any character") {
  const Database database(each_server_engine());
  const std::string password = "a;b}c{d=e 'f%2B+";
  database.execute(fmt::format("CREATE USER odd {} {}; {} GRANT SELECT ON t TO odd;",
                               database.engine() == Engine::mariadb ? "IDENTIFIED BY" : "PASSWORD",
                               enclose(password, '\''), one_row));
  auto command = program(database.folder(), {"--dsn", database.address(), "--user=odd", "dump"});
  command.environment["CROSS_WRAP_PASSWORD"] = password;
  check_has_row(run(command), database.base());

  database.folder().write(
      "odbc.ini", fmt::format("{0}UID={1}\nUsername={1}\nPassword={2}\n",
                              ini_section("db", database), main_account, password_of(database)));
  check_has_row(run_in(database.folder(), {"--dsn=db", "dump"}), database.base());
}

TEST_CASE("a file's name may hold what a connection string gives meaning to") {
  const Database database(Engine::sqlite, GENERATE("my data", "a;b", "50%?#"));
  database.execute(one_row);
  check_has_row(database.run({"dump", "--name=db"}), "http://localhost:2020/db/");
  CHECK(database.run({"dump"}).status == 0);
  CHECK(files_in(database.folder().path()).size() == 1);
}

TEST_CASE("a config file gives options, and the command line overrides them") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  database.folder().write("c.toml", R"(
    db = "db.db"
    view = "direct"
    data-only = true
    include = ["author", "book"]
    format = "ntriples"
    base = "http://example.org/from-file/")");
  const auto dump = [&](const Words& options) {
    return output_of(program(database.folder(), Words{"dump"} + options));
  };
  const Words spelt_out{"--db=db.db",     "--view=direct",     "--data-only", "--include=author",
                        "--include=book", "--format=ntriples", "--jobs=1"};
  CHECK(dump({"--config=c.toml", "--jobs=1"}) ==
        dump(spelt_out + Words{"--base=http://example.org/from-file/"}));
  CHECK(dump({"--base=http://example.org/given/", "--config=c.toml", "--jobs=1"}) ==
        dump(spelt_out + Words{"--base=http://example.org/given/"}));
}

TEST_CASE("a config file gives a source its own name, account and options") {
  const Database database(each_server_engine());
  database.execute(std::string(one_row) + "INSERT INTO t VALUES (2); CREATE TABLE u (n INTEGER);");
  database.folder().write("c.toml", fmt::format(R"(
    [source.stock]
    dsn = "{}"
    user = "{}"
    password-env = "STOCK_PASSWORD"
    exclude = ["u"]
    where = ["t:id = 1"])",
                                                database.address(), main_account));
  auto command = program(database.folder(), {"--config", "c.toml", "dump"});
  command.environment["STOCK_PASSWORD"] = password_of(database);
  const auto outcome = run(command);
  check_has_row(outcome, "http://localhost:2020/stock/");
  CHECK_THAT(outcome.out, !Catch::Contains("id=2") && !Catch::Contains(":u.n"));
}

TEST_CASE("what a config file hides stays hidden, or a warning says why not") {
  const Database database(Engine::sqlite);
  database.execute(std::string(one_row) + "CREATE TABLE diary (n INTEGER);");
  const TempDir& folder = database.folder();
  folder.write("hide.toml", "[source.other]\ndb = 'db.db'\nexclude = ['diary']");
  for (const char* source : {"--db=./db.db", "--dsn=Driver=SQLite3;Database=db.db"}) {
    CHECK_THAT(output_of(program(folder, {"--config=hide.toml", source, "schema"})),
               Catch::Contains(":t.id") && !Catch::Contains("diary"));
  }
  folder.write("all.toml", "db = 'db.db'\ninclude = []");
  const Outcome both = run_in(folder, {"--config=hide.toml", "--config=all.toml", "schema"});
  CHECK(both.status == 0);
  check_mentions(both.err, {"nothing in hide.toml applies", "all.toml: an empty include"});
}

TEST_CASE("a --where that hides less than it seems to is warned of") {
  const Database database(each_engine());
  const bool has_schemas = database.engine() == Engine::postgresql;
  database.execute(one_row);
  if (has_schemas) {
    database.execute("CREATE SCHEMA old; CREATE TABLE old.t (id INTEGER PRIMARY KEY);");
    database.execute(fmt::format("GRANT USAGE ON SCHEMA old TO {0}; GRANT SELECT ON old.t TO {0};",
                                 main_account));
  }
  const Outcome outcome = database.run({"--where=t:\"id\" <> 1", "dump"});
  CHECK(outcome.status == 0);
  CHECK(has_text(outcome.err, "reads \"id\" as a string") ==
        (database.engine() == Engine::mariadb));
  CHECK(has_text(outcome.err, "does not apply to \"old") == has_schemas);
  const Words others = has_schemas ? Words{"--where=old.t:id <> 1"} : Words();
  CHECK(database.run(Words{"--where=t:id <> 1", "dump"} + others).err == "");
}

TEST_CASE("a mistake in a config file is named") {
  const TempDir folder;
  folder.write("broken.toml", "view = \"direct\"\nformat = \n");
  folder.write("misspelt.toml", "db = \"a.db\"\nexlude = [\"secret\"]\n");
  check_failure(run_in(folder, {"--config=broken.toml", "dump"}), 2, {"broken.toml:2"});
  check_failure(run_in(folder, {"--config=misspelt.toml", "dump"}), 2, {"misspelt.toml", "exlude"});
}

TEST_CASE("several sources keep their own names") {
  const Database first(Engine::sqlite, "first");
  const Database second(Engine::sqlite, "second");
  first.execute(one_row);
  second.execute(one_row);
  const auto both = first.run(second.source() + Words{"dump", "--base=second=http://example.org/"});
  check_has_row(both, first.base());
  check_has_row(both, "http://example.org/");
  CHECK_THAT(first.output_of(second.source() + Words{"dump", "second/t"}),
             Catch::Contains("second/t/") && !Catch::Contains("first/t/"));
  first.output_of(second.source() + Words{"dump", "--out=rdf"});
  CHECK_THAT(files_in(first.folder() / "rdf"),
             Catch::Contains(Words{"first/data/t.ttl", "second/data/t.ttl"}));
  check_failure(first.run(first.source() + Words{"dump"}), 2, {"first"});
}

TEST_CASE("a wrong call ends with status 2 and says what is wrong") {
  const Database database(Engine::sqlite);
  database.execute(one_row);
  const auto [arguments, fact] = GENERATE(table<Words, std::string>({
      {{"dmup"}, "dmup"},
      {{"dump", "--frobnicate"}, "--frobnicate"},
      {{"dump", "--format=yaml"}, "yaml"},
      {{"dump", "--view=sideways"}, "sideways"},
      {{"dump", "--jobs=0"}, "--jobs"},
      {{"dump", "--base=not an IRI"}, "not an IRI"},
      {{"dump", "--where=no colon"}, "--where"},
      {{"dump", "nosuch"}, "nosuch"},
      {{"serve", "--port=70000"}, "--port"},
  }));
  const auto outcome = database.run(arguments);
  check_failure(outcome, 2, {fact});
  CHECK(outcome.out == "");
}

TEST_CASE("with no source the program says how to give one, and --help lists the verbs") {
  const TempDir folder;
  check_failure(run_in(folder, {"dump"}), 2, {"--dsn", "--db"});
  check_mentions(output_of(program(folder, {"--help"})),
                 {"schema", "dump", "serve", "attach", "detach", "--dsn"});
}

TEST_CASE("an unknown data source lists the known ones") {
  const Database database(Engine::sqlite);
  database.folder().write("odbc.ini",
                          ini_section("legacy", database) + ini_section("payroll", database));
  const auto outcome = run_in(database.folder(), {"--dsn=lgacy", "dump"});
  CHECK(outcome.status != 0);
  check_mentions(outcome.err, {"lgacy", "legacy", "payroll"});
}

TEST_CASE("a missing driver names its package") {
  const auto [engine, package] = GENERATE(table<Engine, std::string>({
      {Engine::sqlite, "libsqliteodbc"},
      {Engine::postgresql, "odbc-postgresql"},
      {Engine::mariadb, "odbc-mariadb"},
  }));
  const Database database(engine);
  const auto without_drivers = [&](const Words& source) {
    auto command = program(database.folder(), source + Words{"dump"});
    command.environment["ODBCSYSINI"] = database.folder().write("odbcinst.ini", "").parent_path();
    return run(command);
  };
  check_failure(without_drivers(database.source()), 1, {package});
  if (engine != Engine::sqlite) return;
  database.folder().write("old.mdb", std::string("\0\1\0\0Standard Jet DB\0", 20));
  check_failure(without_drivers({"--db=old.mdb"}), 1, {"odbc-mdbtools"});
}

TEST_CASE("a missing database file is not created, and a file that is no database is named") {
  const TempDir folder;
  check_failure(run_in(folder, {"--db=absent.db", "dump"}), 1, {"absent.db"});
  check_failure(run_in(folder, {"--dsn=Driver=SQLite3;Database=absent.db", "dump"}), 1, {"absent"});
  CHECK(files_in(folder.path()) == Words{});
  folder.write("notes.db", std::string(2000, 'x'));
  check_failure(run_in(folder, {"--db=notes.db", "dump"}), 1, {"notes"});
}

TEST_CASE("a write that fails gives the system's reason") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  auto command =
      database.command(GENERATE(Words{"dump"}, Words{"dump", "--gzip"}, Words{"schema"}));
  command.out_to = "/dev/full";
  check_failure(run(command), 1, {"No space left on device"});
}

TEST_CASE("a file that cannot grow gives the system's reason and is removed") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  auto command = database.command({"dump", "--out=rdf"});
  command.words =
      Words{"bash", "-c", R"(trap '' XFSZ; ulimit -f 100; exec "$@")", "bash"} + command.words;
  check_failure(run(command), 1, {"bulk.ttl", "File too large"});
  CHECK(files_in(database.folder() / "rdf/data") == Words{});
}

TEST_CASE("a password appears in no message") {
  const Database database(each_server_engine());
  const auto address = database.address() + ";UID=" + main_account;
  database.folder().write("c.toml", "dsn = \"" + address + ";PWD=hunter2\n");
  const std::vector<Words> calls{
      {"--dsn", address + ";PWD=hunter2"},
      {"--dsn", address + ";password={x;hunter2}"},
      {"--dsn", address},
      {"--dsn", "Driver=Absent;Database=d;PWD=hunter2"},
      {"--dsn", "Driver=Absent;PWD=hunter2"},
      {"--dsn", "DSN=absent;PWD={hunter2"},
      {"--dns", address + ";PWD=hunter2"},
      {"--dsn", address + ";PWD=hunter2", "--dsn", address + ";PWD=hunter2"},
      {"--config", "c.toml"}};
  for (const auto& call : calls) {
    CAPTURE(call);
    auto command = program(database.folder(), call + Words{"dump"});
    if (call.back() == address) command.environment["CROSS_WRAP_PASSWORD"] = "hunter2";
    const auto outcome = run(command);
    CHECK(outcome.status != 0);
    CHECK_THAT(outcome.out + outcome.err,
               Catch::Contains("cross-wrap: ") && !Catch::Contains("hunter2"));
  }
}

TEST_CASE("an unreadable table is named in a warning and the rest goes on") {
  Database database(each_server_engine());
  database.execute(fmt::format(
      "CREATE TABLE locked (id INTEGER PRIMARY KEY); INSERT INTO locked VALUES (7);"
      "CREATE TABLE t (id INTEGER PRIMARY KEY, up INTEGER REFERENCES locked (id));"
      "INSERT INTO t VALUES (1, 7); GRANT SELECT ON t TO {0}; GRANT INSERT ON locked TO {0};",
      guest_account));
  database.use_account(guest_account);
  const auto outcome = database.run({"dump", "--jobs=1"});
  check_has_row(outcome, database.base());
  CHECK(count_warnings(outcome.err) == 1);
  check_mentions(outcome.err, {"locked"});
}

}  // namespace cw::test
