// Queries that take too long or too much: each stops, in the database too, and harms no other.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include <deque>

#include "drivers/base/text.hpp"
#include "drivers/odbc/connection.hpp"
#include "drivers/source.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

const std::string endless = "SELECT ?n { ?s endless:n ?n }";
const std::string quick = "ASK { <t/id=1> t:id 1 }";

// The view `endless` keeps the database busy for hours before its one row.
void fill(const Database& database) {
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t SELECT n FROM " +
                   numbers(database.engine(), 1000) +
                   "; CREATE VIEW endless AS SELECT count(*) AS n FROM t a, t b, t c, t d "
                   "WHERE a.id + b.id + c.id + d.id > 0;");
}

// SQLite has no list of statements, but one that runs holds a lock. PostgreSQL's list shows only
// the fetch from a cursor, so there the lock on the view tells whose it is.
bool is_working(const Database& database) {
  if (database.engine() == Engine::sqlite) {
    return run({.words = database.shell(), .input = ".timeout 0\nBEGIN EXCLUSIVE;"}).status != 0;
  }
  const auto* statements =
      database.engine() == Engine::postgresql
          ? "SELECT 1 FROM pg_stat_activity JOIN pg_locks USING (pid) WHERE usename = 'tester' "
            "AND state = 'active' AND relation = 'endless'::regclass;"
          : "SELECT 1 FROM information_schema.processlist WHERE user = 'tester' "
            "AND info LIKE '%endless%';";
  return !database.execute(statements).empty();
}

bool comes_to_work(const Database& database) {
  return eventually([&] { return is_working(database); });
}

bool comes_to_rest(const Database& database) {
  return eventually([&] { return !is_working(database); });
}

Command client_of(const WebServer& server, const std::string& query) {
  return {.words = curl() + Words{server.url(query_target(query))}};
}

// A thousand solutions for each variable, multiplied, with no database at all.
std::string product_of(const Words& variables) {
  std::string thousand;
  for (int n = 0; n < 1000; ++n) thousand += std::to_string(n) + " ";
  std::string pattern;
  for (const auto& variable : variables)
    pattern += fmt::format("VALUES {} {{ {}}} ", variable, thousand);
  return pattern;
}

Command over_a_file(const TempDir& folder, const Words& arguments) {
  return program(folder,
                 Words{"--ak", folder.write("a.nt", "<urn:s> <urn:p> <urn:o> .")} + arguments);
}

}  // namespace

TEST_CASE("the deadline stops the work in the database, and the next query runs") {
  const Database database(each_engine());
  fill(database);
  const WebServer server(database, {"--view=direct", "--timeout=0.5"});
  const Response response = post_query(server, endless);
  CHECK(response.status == 503);
  check_mentions(response.body, {"--timeout"});
  CHECK(comes_to_rest(database));
  const Response table = server.get("/db/endless/");
  CHECK(table.status == 503);
  check_mentions(table.body, {"--timeout"});
  CHECK(comes_to_rest(database));
  // On a busy machine even this one may miss so short a deadline.
  CHECK(eventually([&] { return post_query(server, quick).status == 200; }));

  check_failure(database.run({"--view=direct", "query", "--timeout=0.5", endless}), 1,
                {"--timeout"});
  CHECK(comes_to_rest(database));
}

TEST_CASE("the deadline ends a wait for a SQLite file's lock") {
  const Database database(Engine::sqlite);
  fill(database);
  const WebServer server(database, {"--view=direct", "--timeout=0.5"});
  REQUIRE(eventually([&] { return post_query(server, quick).status == 200; }));
  const db::Connection writer(database.address() + ";Timeout=30000");
  writer.execute("BEGIN EXCLUSIVE");
  const Response response = server.get("/db/t/id=1");
  CHECK(response.status == 503);
  CHECK(response.header("retry-after") == "2");
  CHECK(server.logs("locked"));
  writer.execute("ROLLBACK");
  CHECK(eventually([&] { return post_query(server, quick).status == 200; }));
}

TEST_CASE("a slow query holds up no other, and stops in the database when its client hangs up") {
  const Database database(each_engine());
  fill(database);
  const WebServer server(database, {"--view=direct", "--timeout=600"});
  {
    Process client(client_of(server, endless));
    REQUIRE(comes_to_work(database));
    CHECK(answer_to(server, quick).boolean == true);
    CHECK(server.status_of("/db/t/id=1") == 200);
    CHECK(client.running());
    CHECK(is_working(database));
  }
  CHECK(comes_to_rest(database));
  CHECK(answer_to(server, quick).boolean == true);
}

TEST_CASE("a database whose connections are all at work is busy, and not down") {
  const Database database(Engine::postgresql);
  database.execute("CREATE VIEW nap AS SELECT pg_sleep(600)::text AS n;");
  const WebServer server(database, {"--view=direct", "--timeout=600"});
  std::deque<Process> clients;
  while (clients.size() < db::Source::most_connections)
    clients.emplace_back(client_of(server, "SELECT ?n { ?s nap:n ?n } LIMIT 1"));
  REQUIRE(
      eventually([&] { return has_text(server.get("/metrics").body, "state=\"busy\"} 16\n"); }));
  CHECK(server.status_of("/health") == 200);
}

TEST_CASE("SIGINT ends the query verb and its work in the database") {
  const Database database(each_engine());
  fill(database);
  Process query(database.command({"--view=direct", "query", endless}));
  REQUIRE(comes_to_work(database));
  query.signal(SIGINT);
  CHECK(query.wait().status != 0);
  CHECK(comes_to_rest(database));
}

TEST_CASE("the deadline stops our own operators too") {
  const TempDir folder;
  const WebServer server(over_a_file(folder, {"--timeout=0.3"}));
  const std::string product = product_of({"?a", "?b", "?c", "?d"});
  CHECK(post_query(server, "ASK { " + product + "FILTER(?a + ?b + ?c + ?d < 0) }").status == 503);

  const Response cut = post_query(server, "SELECT * { " + product + "}");
  CHECK((cut.status == 200 ? !cut.complete : cut.status == 503));
}

TEST_CASE("a query past its memory budget fails alone") {
  const TempDir folder;
  const std::string pairs = product_of({"?a", "?b"});
  const WebServer server(over_a_file(folder, {"--max-memory=1M"}));
  const Words greedy{
      "SELECT * { " + pairs + "} ORDER BY (?a * ?b)",
      "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT (?a * 1000 + ?b AS ?c) { " + pairs + "} }",
      "SELECT (COUNT(DISTINCT ?a * 1000 + ?b) AS ?n) { " + pairs + "}",
      "SELECT (COUNT(*) AS ?n) { " + pairs + "} GROUP BY (?a * 1000 + ?b)",
      "SELECT (GROUP_CONCAT(?a) AS ?all) { " + pairs + "}"};
  for (const auto& query : greedy) {
    INFO(query.substr(0, 70));
    const Response response = post_query(server, query);
    CHECK(response.status == 507);
    CHECK(has_text(response.body, "--max-memory"));
    CHECK(answer_to(server, "ASK { ?s ?p ?o }").boolean == true);
  }
  // With a limit, only the best so far need be kept.
  CHECK(answer_to(server, "SELECT * { " + pairs + "FILTER(?a < 100) } ORDER BY (?a * ?b) LIMIT 3")
            .rows.size() == 3);
  check_failure(run(over_a_file(folder, {"query", "--max-memory=512K", greedy[0]})), 1,
                {"--max-memory"});
}

TEST_CASE("an answer far larger than the budget streams") {
  const Database database(each_engine());
  database.execute(bulk_sql(database.engine()));
  const WebServer server(database, {"--view=direct", "--max-memory=4M"});
  const std::string query = "SELECT * { ?s bulk:filler ?filler }";
  const Response response = post_query(server, query, "text/csv");
  CHECK(response.complete);
  CHECK(occurrences(response.body, "\n") == bulk_rows + 1);

  // A client that leaves in the middle leaves no lock behind.
  {
    Stream pipe(Stream::Kind::pipe);
    Command client = client_of(server, query);
    client.out_to = pipe.path();
    const Process reading(client);
    pipe.read_until("xxx");
  }
  CHECK_NOTHROW(database.execute("ALTER TABLE bulk ADD COLUMN more INTEGER;"));
}

TEST_CASE("rows are sent as they come, and a later failure cuts the stream") {
  const Database database(Engine::postgresql);
  database.execute(bulk_sql(database.engine()) + late_view_sql("1 / (id - 30000)"));
  const WebServer server(database, {"--view=direct"});
  const Response response = post_query(
      server, "SELECT ?filler ?x { ?s late:filler ?filler OPTIONAL { ?s late:x ?x } }", "text/csv");
  CHECK(response.status == 200);
  CHECK_FALSE(response.complete);
  CHECK(occurrences(response.body, "\n") > 1000);
  CHECK(answer_to(server, "ASK { <bulk/id=1> bulk:id 1 }").boolean == true);
}

}  // namespace cw::test
