// A plan that is reused must give what a fresh one would, from the rows as they are now.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

class Kennel {
 public:
  explicit Kennel(Engine engine, const std::string& knowledge = "") : database(engine) {
    database.execute(fmt::format(R"(
CREATE TABLE owner (id INTEGER PRIMARY KEY, name VARCHAR(20), height DOUBLE PRECISION);
INSERT INTO owner VALUES (1, 'Ann', 2), (2, 'Bo', 3), (3, 'O''Neil', 4), (4, 'Di', 5), (5, 'Ed', 6);
CREATE TABLE pet (id INTEGER PRIMARY KEY, owner INTEGER, FOREIGN KEY (owner) REFERENCES owner (id));
INSERT INTO pet SELECT n, CASE WHEN n <= 3 THEN n ELSE 5 END FROM {};)",
                                 numbers(engine, 1503)));
    database.folder().write("k.ttl", with_prefixes(knowledge));
    server = std::make_unique<WebServer>(database,
                                         Words{"--view=direct", "--data-only", "--ak", "k.ttl"});
  }

  // The answer as CSV without its head, for each value in place of "%".
  Words answers(const std::string& query, const Words& values) const {
    Words found;
    for (const std::string& value : values) {
      const Response response = post_query(*server, replace_all(query, "%", value), "text/csv");
      REQUIRE(failure_in(response, *server) == "");
      const std::string rows = replace_all(response.body, database.base(), "");
      found.push_back(replace_all(trim(rows.substr(rows.find('\n'))), "\r\n", " "));
    }
    return found;
  }

  size_t plans_reused() const {
    const std::string metrics = server->get("/metrics").body;
    const std::string_view name = "\ncross_wrap_plan_cache_hits_total ";
    REQUIRE(has_text(metrics, name));
    return std::stoul(metrics.substr(metrics.find(name) + name.size()));
  }

  Database database;
  std::unique_ptr<WebServer> server;
};

}  // namespace

TEST_CASE("queries that differ only in their constants share a plan, and see each change") {
  const Kennel kennel(each_engine());
  const std::string name = "SELECT ?n { <owner/id=%> <owner#name> ?n }";
  CHECK(kennel.answers(name, {"1", "2", "3", "4", "99", "99999999999999"}) ==
        Words{"Ann", "Bo", "O'Neil", "Di", "", ""});
  CHECK(kennel.plans_reused() == 4);
  CHECK(kennel.answers("\xEF\xBB\xBF" + name, {"1", "2", "3"}) == Words{"Ann", "Bo", "O'Neil"});
  CHECK(kennel.answers(replace_all(name, "w", "\\u0077"), {"2", "\\u0031"}) == Words{"Bo", "Ann"});
  CHECK(kennel.plans_reused() == 9);
  kennel.database.execute("UPDATE owner SET name = 'Dee' WHERE id = 4;");
  CHECK(kennel.answers(name, {"4", "04", "x"}) == Words{"Dee", "", ""});
  CHECK(kennel.answers("SELECT ?o { ?o <owner#name> \"%\" }",
                       {"Zed", "Ann", "O'Neil", "ann", "Ann ", "\\\\", "') OR ('"}) ==
        Words{"", "owner/id=1", "owner/id=3", "", "", "", ""});
}

TEST_CASE("a constant is put in wherever a reused plan shows it or tests it") {
  const Kennel kennel(each_engine());
  const Words ids{"4", "3", "2", "1"};
  CHECK(kennel.answers("SELECT ?o (% + 10 AS ?n) { ?o <owner#id> % }", ids).back() ==
        "owner/id=1,11");
  CHECK(kennel.answers("SELECT ?o { BIND(<owner/id=%> AS ?o) }", ids).back() == "owner/id=1");
  CHECK(kennel.answers("SELECT ?n { VALUES ?o { <owner/id=%> <owner/id=9> } ?o <owner#name> ?n }",
                       ids) == Words{"Di", "O'Neil", "Bo", "Ann"});
  CHECK(kennel.answers("SELECT ?n { [] <owner#name> ?n ; <owner#height> ?h FILTER(?h = %) }",
                       ids) == Words{"O'Neil", "Bo", "Ann", ""});
  CHECK(kennel.answers("SELECT ?n { BIND(% AS ?n) FILTER(?n < 3) }", ids) ==
        Words{"", "", "2", "1"});
  CHECK(kennel.answers("SELECT ?n { <owner/id=3> <owner#name> ?n FILTER REGEX(?n, '%') }",
                       {"Ne", "No", "il", "N.i"}) == Words{"O'Neil", "", "O'Neil", "O'Neil"});
  CHECK(kennel.answers("SELECT ?n { BIND('s' AS ?n) FILTER(<owner/id=%> = IRI('owner/id=1')) }",
                       ids) == Words{"", "", "", "s"});
  for (const std::string& id : ids) {
    const std::string query = replace_all("CONSTRUCT { <pet/id=%> <p> % } { }", "%", id);
    check_mentions(post_query(*kennel.server, query, "application/n-triples").body,
                   {"pet/id=" + id + ">", "\"" + id + "\""});
  }
}

TEST_CASE("a reused plan does not stand for a row that the knowledge names") {
  const Kennel kennel(each_engine(), "<owner/id=4> <owner#name> 'Lady Di' ; ex:title 'Lady' .");
  CHECK(kennel.answers("SELECT ?t { <owner/id=%> <http://example.org/title> ?t }",
                       {"1", "2", "3", "5"}) == Words(4));
  const WebServer server(kennel.database, {"--view=direct", "--ak", "k.ttl"});
  for (const char* id : {"1", "2", "3", "4"}) {
    const std::string query = fmt::format("SELECT ?n {{ <owner/id={}> <owner#name> ?n }}", id);
    CHECK(has_text(post_query(server, query).body, "Lady Di") == (*id == '4'));
    CHECK(has_text(server.get(std::string("/db/owner/id=") + id).body, "Lady Di") == (*id == '4'));
  }
}

TEST_CASE("a reused plan that expected few rows gives many, and one that expected many gives few") {
  const Kennel kennel(each_engine());
  const Words pets = kennel.answers("SELECT ?p { ?p <pet#ref-owner> <owner/id=%> }",
                                    {"1", "2", "3", "5", "1", "5"});
  CHECK(occurrences(pets[3], "pet/") == 1500);
  CHECK(pets[4] == "pet/id=1");
  CHECK(pets[5] == pets[3]);

  const std::string first = "SELECT ?s { ?s ?p ?o } LIMIT 12";
  for (const std::string& rows : kennel.answers(first, Words(3)))
    CHECK(occurrences(rows, "/id=") == 12);
  kennel.database.execute("DELETE FROM pet WHERE id > 1; DELETE FROM owner WHERE id > 1;");
  for (const std::string& rows : kennel.answers(first, Words(2)))
    CHECK(occurrences(rows, "/id=") == 8);
}

TEST_CASE("the descriptions of a table's rows share a plan") {
  const Kennel kennel(each_engine());
  for (const std::string id : {"1", "2", "3"}) {
    check_mentions(kennel.server->get("/db/owner/id=" + id).body,
                   {"<owner/id=" + id + "> a", "<pet/id=" + id + ">"});
    check_mentions(post_query(*kennel.server, "DESCRIBE <owner/id=" + id + ">", "text/turtle").body,
                   {"owner/id=" + id + "> a", "pet/id=" + id + ">"});
  }
  const Response popular = kennel.server->get("/db/owner/id=5");
  CHECK(occurrences(popular.body, "<pet/id=") == 1000);
  CHECK(has_text(popular.header("link"), "page=2"));
  CHECK(kennel.server->status_of("/db/owner/id=6") == 404);
  CHECK(kennel.plans_reused() == 5);
}

TEST_CASE("a reused plan tells the time anew") {
  const Kennel kennel(Engine::sqlite);
  const std::string start = kennel.answers("SELECT (NOW() AS ?t) { }", Words(3)).back();
  CHECK(eventually([&] { return kennel.answers("SELECT (NOW() AS ?t) { }", {""})[0] != start; }));
}

}  // namespace cw::test
