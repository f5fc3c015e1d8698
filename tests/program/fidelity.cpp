// What is read is all that the database held at one moment, and reading changes nothing.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/system/streams.hpp"

namespace cw::test {
namespace {

// A dump that has begun on `bulk` and cannot finish until the test lets it.
class HeldDump {
 public:
  HeldDump(const Database& database, const Words& options)
      : process_(piped(database.command(Words{"dump"} + options))) {
    pipe_.read_until("xxx");
  }

  Outcome finish() {
    auto text = pipe_.read_to_end();
    auto outcome = process_.wait();
    outcome.out = std::move(text);
    return outcome;
  }

 private:
  Command piped(Command command) const {
    command.out_to = pipe_.path();
    return command;
  }

  Stream pipe_{Stream::Kind::pipe};
  Process process_;
};

// A view that fails after 30,000 rows. MariaDB's driver would fetch them all before the first.
Engine each_engine_that_streams_views() {
  return each_of({Engine::sqlite, Engine::postgresql});
}

std::string failing_view_sql(Engine engine) {
  return bulk_sql(engine) + late_view_sql("abs(29999 - id - 9223372036854775807)");
}

size_t distinct_lines(const std::string& text) {
  const auto lines = split(trim(text), '\n');
  return std::set(lines.begin(), lines.end()).size();
}

}  // namespace

TEST_CASE("a text of 5 MB comes back whole among short ones") {
  const Database database(each_engine());
  std::string essay;
  for (size_t n = 0; essay.size() < 5'000'000; ++n) essay += std::to_string(n) + "é😀 ";
  database.execute(
      fmt::format("CREATE TABLE t (id INTEGER PRIMARY KEY, s {}, tail INTEGER);"
                  "INSERT INTO t VALUES (1, 'a', 1), (2, '{}', 2), (3, 'b', 3);",
                  database.engine() == Engine::mariadb ? "LONGTEXT" : "TEXT", essay));
  const auto graph = printed_graph(database, {"dump", "--view=direct"});
  CHECK((objects_of(graph, database.base() + "t#s") ==
         std::vector{rdf::literal("a"), rdf::literal(essay), rdf::literal("b")}));
  CHECK(missing_from(graph, expected_graph(database, "<t/id=2> t:tail 2 .")) == "");
}

TEST_CASE("no length of value is cut") {
  const Database database(each_engine());
  std::string sql = "CREATE TABLE t (s TEXT);";
  std::multiset<size_t> lengths;
  for (size_t power = 8; power <= 32'768; power *= 2) {
    for (const size_t length : {power - 1, power, power + 1}) {
      sql += "INSERT INTO t VALUES ('" + std::string(length, 'x') + "');";
      lengths.insert(length);
    }
  }
  database.execute(sql);
  std::multiset<size_t> found;
  const auto graph = printed_graph(database, {"dump", "--view=direct"});
  for (const auto& value : objects_of(graph, database.base() + "t#s")) {
    found.insert(value.text.size());
  }
  CHECK(found == lengths);
}

TEST_CASE("a table may have more links than an engine can join at once") {
  const Database database(each_engine());
  // SQLite joins 64 tables. MariaDB joins 61, and allows a table 64 indexes.
  const size_t links = database.engine() == Engine::mariadb ? 63 : 70;
  std::string columns;
  std::string values;
  for (size_t n = 0; n < links; ++n) {
    columns += fmt::format(", c{} INTEGER REFERENCES home (code)", n);
    values += ", 5";
  }
  database.execute(
      fmt::format("CREATE TABLE home (id INTEGER PRIMARY KEY, code INTEGER UNIQUE);"
                  "CREATE TABLE t (id INTEGER PRIMARY KEY{});"
                  "INSERT INTO home VALUES (1, 5); INSERT INTO t VALUES (1{});",
                  columns, values));
  const auto text = database.output_of({"dump", "--data-only", "--format=ntriples", "t"});
  CHECK(occurrences(text, "/home/id=1>") == links);
  check_served(WebServer(database), printed_graph(database, {"dump"}), database.base());
}

TEST_CASE("a table read in pages gives each row once, whatever its key") {
  const Database database(Engine::mariadb);
  // The key's columns, and their values in row n. Each sorts otherwise than its text does.
  const auto [columns, values] = GENERATE(table<std::string, std::string>({
      {"a BIGINT UNSIGNED, b INTEGER", "18446744073709551615 - n DIV 7, CAST(n % 7 AS SIGNED) - 3"},
      {"a VARCHAR(20), b INTEGER", "concat(elt(1 + n % 4, 'a''', 'B\\', 'é', 'Z'), n % 3), n"},
      {"a ENUM ('z', 'm', 'a'), b DECIMAL(30,20)", "1 + n % 3, 1 + n * 0.00000000000000000001"},
      {"a VARBINARY(9), b DATETIME(6)",
       "unhex(hex(n % 256)), '2024-01-01' + INTERVAL n MICROSECOND"},
      {"a FLOAT, b BIT(16)", "n % 11 / 10, n"},
  }));
  CAPTURE(columns);
  constexpr size_t rows = 45'000;
  database.execute(
      fmt::format("CREATE TABLE t ({}, PRIMARY KEY (a, b)); INSERT INTO t SELECT {} FROM {};",
                  columns, values, numbers(Engine::mariadb, rows)));
  const auto text =
      database.output_of({"dump", "--data-only", "--view=direct", "--format=ntriples"});
  CHECK(occurrences(text, "\n") == 3 * rows);
  CHECK(distinct_lines(text) == 3 * rows);
}

TEST_CASE("a dump reads one snapshot while others write") {
  const Database database(each_engine());
  const std::string jobs = GENERATE("--jobs=1", "--jobs=2");
  CAPTURE(jobs);
  // In its other journal modes SQLite makes the writer wait.
  if (database.engine() == Engine::sqlite) database.execute("PRAGMA journal_mode = WAL;");
  database.execute(bulk_sql(database.engine()) +
                   "CREATE TABLE copy AS SELECT * FROM bulk WHERE id <= 15000;"
                   "CREATE TABLE last (word TEXT); INSERT INTO last VALUES ('before');");
  HeldDump dump(database, {"--data-only", "--view=direct", "--format=ntriples", jobs});
  database.execute(
      "UPDATE last SET word = 'after'; UPDATE bulk SET filler = 'after' WHERE id % 100 = 0;"
      "DELETE FROM bulk WHERE id > 44000; INSERT INTO copy VALUES (0, 'after');");
  const auto outcome = dump.finish();
  CHECK(outcome.status == 0);
  CHECK(occurrences(outcome.out, "\"after\"") == 0);
  CHECK(occurrences(outcome.out, "\"before\"") == 1);
  CHECK(occurrences(outcome.out, "#filler>") == bulk_rows + 15'000);
}

TEST_CASE("a view that writes when it is read cannot") {
  const Database database(each_server_engine());
  database.execute("CREATE TABLE marks (n INTEGER);");
  database.execute(database.engine() == Engine::postgresql
                       ? "CREATE FUNCTION mark() RETURNS INTEGER LANGUAGE sql"
                         "  AS 'INSERT INTO marks VALUES (1) RETURNING n';"
                       : "DELIMITER //\nCREATE FUNCTION mark() RETURNS INTEGER"
                         "  BEGIN INSERT INTO marks VALUES (1); RETURN 1; END//");
  database.execute("CREATE VIEW marking AS SELECT mark() AS n;");
  // A rollback would hide the write, so the refusal itself is looked for.
  CHECK_THAT(database.run({"dump"}).err,
             Catch::Matches("[^]*marking[^]*read.only[^]*", Catch::CaseSensitive::No));
  CHECK(WebServer(database).status_of("/db/marking/") >= 400);
  CHECK(database.execute("SELECT count(*) FROM marks;") == "0\n");
}

TEST_CASE("a condition that holds a second statement changes nothing") {
  const Database database(each_engine());
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1);");
  for (const std::string condition : {"1=1; DELETE FROM t", "1=1); DELETE FROM t; SELECT (1"}) {
    CHECK(database.run({"dump", "--where", "t:" + condition}).err != "");
  }
  CHECK(database.execute("SELECT count(*) FROM t;") == "1\n");
}

TEST_CASE("a SQLite file is left as it was") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  const auto before = read_file(database.folder() / "db.db");
  database.output_of({"dump"});
  CHECK(WebServer(database).status_of("/db/author/") == 200);
  CHECK((read_file(database.folder() / "db.db") == before));
  CHECK(files_in(database.folder().path()) == Words{"db.db"});
}

TEST_CASE("output that fails halfway does not parse") {
  const Database database(each_engine_that_streams_views());
  database.execute(failing_view_sql(database.engine()));
  for (const auto& format : all_formats()) {
    CAPTURE(format.name);
    const auto outcome =
        database.run({"dump", "--view=direct", "--include=late", "--format", format.name});
    check_failure(outcome, 1, {"late"});
    CHECK(parse_with(format.parsers.front(), format, outcome.out).status != 0);
  }
}

TEST_CASE("a file or a response that fails halfway is not complete") {
  const Database database(each_engine_that_streams_views());
  database.execute(failing_view_sql(database.engine()));
  check_failure(database.run({"dump", "--include=late", "--out=rdf"}), 1, {"late"});
  CHECK(files_in(database.folder() / "rdf/data") == Words{});
  const auto zipped = database.run({"dump", "--include=late", "--gzip"});
  CHECK(zipped.status == 1);
  const auto unzipped = run({.words = {"gzip", "--decompress"}, .input = zipped.out});
  if (unzipped.status == 0) CHECK_THROWS(turtle(unzipped.out).size());

  const WebServer server(database);
  const auto response = server.get("/db/late/");
  CHECK(response.status == 200);
  CHECK_FALSE(response.complete);
  CHECK(server.status_of("/db/bulk/id=1") == 200);
}

TEST_CASE("a database that goes away fails the dump") {
  const Database database(each_server_engine());
  database.execute(bulk_sql(database.engine()));
  HeldDump dump(database, {"--view=direct", "--format=ntriples", "--jobs=1"});
  DatabaseServer::of(database.engine()).stop();
  const auto outcome = dump.finish();
  check_failure(outcome, 1, {"bulk"});
  CHECK_THROWS(turtle(outcome.out).size());
}

}  // namespace cw::test
