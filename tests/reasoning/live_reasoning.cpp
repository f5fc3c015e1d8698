// Reasoning over data that stays in the database: fresh rows, long chains, large tables.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/sanitizers.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

Words knowing(const Database& database, const std::string& statements) {
  database.folder().write("knowledge.ttl", with_prefixes(statements));
  return {"--ak", "knowledge.ttl"};
}

size_t count_of(const WebServer& server, const std::string& pattern) {
  const std::string query = "SELECT (COUNT(*) AS ?n) { " + pattern + " }";
  return std::stoul(answer_to(server, query).rows.at(0).at("n").text);
}

}  // namespace

TEST_CASE("rows that change while serving are reasoned over like the rest") {
  const Database database(each_engine());
  database.execute(R"(
      CREATE TABLE t (id INTEGER PRIMARY KEY, town VARCHAR(9), boss INTEGER REFERENCES t (id));
      CREATE TABLE chief (id INTEGER PRIMARY KEY REFERENCES t (id));
      INSERT INTO t VALUES (1, 'Lyon', NULL), (2, 'Lyon', 1);)");
  // The first extra axiom's equality is looked up, and the second's is worked out in memory.
  const std::string more = GENERATE("", ":t.boss-ref a owl:InverseFunctionalProperty .",
                                    "<t/id=1> owl:sameAs <chief/id=1> .");
  CAPTURE(more);
  const WebServer server(database, knowing(database, more + R"(
      :chief.id-ref rdfs:subPropertyOf :same-t .
      :t.town rdfs:range ex:Town . ex:Town owl:hasKey ( :t.town-value ) .
      :t.boss-ref rdfs:subPropertyOf ex:under . ex:under a owl:TransitiveProperty .)"));
  CHECK(count_of(server, "?x a ex:Town") == 1);
  CHECK(count_of(server, "?x ex:under <t/id=1>") == 1);
  CHECK(server.status_of("/db/@Town/Oslo") == 404);

  database.execute("INSERT INTO t VALUES (3, 'Oslo', 2); INSERT INTO chief VALUES (3);");
  CHECK(count_of(server, "?x a ex:Town") == 2);
  CHECK(count_of(server, "?x a :t") == 3);
  CHECK(count_of(server, "?x ex:under <t/id=1>") == 2);
  CHECK(count_of(server, "<chief/id=3> :t.town <@Town/Oslo>") == 1);
  CHECK(server.status_of("/db/@Town/Oslo") == 200);

  database.execute("DELETE FROM chief; UPDATE t SET town = 'Lyon', boss = NULL WHERE id = 3;");
  CHECK(count_of(server, "?x a ex:Town") == 1);
  CHECK(count_of(server, "?x a :chief") == 0);
  CHECK(count_of(server, "?x ex:under <t/id=1>") == 1);
}

TEST_CASE("a transitive property is followed through 5,000 rows") {
  const Database database(each_engine());
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY, up INTEGER); CREATE INDEX up ON t (up);"
      "INSERT INTO t SELECT n, n - 1 FROM " +
      numbers(database.engine(), 5000) + ";");
  const WebServer server(database, knowing(database, R"ttl(
      :t cw:foreignKey "(up) REFERENCES t (id)" .
      :t.up-ref rdfs:subPropertyOf ex:under . ex:under a owl:TransitiveProperty .)ttl"));
  CHECK(count_of(server, "<t/id=5000> ex:under ?x") == 4999);
  CHECK(count_of(server, "?x ex:under <t/id=1>") == 4999);
  CHECK(count_of(server, "<t/id=40> ex:under <t/id=7>") == 1);
  CHECK(count_of(server, "<t/id=7> ex:under <t/id=40>") == 0);
}

TEST_CASE("the shop streams in under 64 MB with a hierarchy, a chain and a value class") {
  if (!can_measure_memory()) return;
  const Database shop(Engine::sqlite, "shop");
  shop.execute(read_file(source_path("tests/bench/shop.sqlite.sql")));
  Command dump = shop.command(knowing(shop, R"(
      :customer rdfs:subClassOf ex:Person . ex:Person rdfs:subClassOf ex:Agent .
      ex:buyer owl:propertyChainAxiom ( :order_line.order_id-ref :orders.customer_id-ref ) .
      ex:Paid owl:equivalentClass [ a owl:Restriction ; owl:onProperty :orders.status ;
        owl:someValuesFrom [ a owl:Restriction ; owl:onProperty :orders.status-value ;
                             owl:hasValue "paid" ] ] .)") +
                              Words{"dump", "--data-only", "--out", "rdf"});
  dump.measure_memory = true;
  const Outcome outcome = run(dump);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK(outcome.peak_kilobytes < size_t{64} * 1024);

  const auto mentions = [&](const std::string& table, const std::string& term) {
    return output_of(
        {.words = {"grep", "-cw", term, shop.folder() / "rdf/data" / (table + ".ttl")}});
  };
  CHECK(mentions("customer", "Agent") == shop.execute("SELECT COUNT(*) FROM customer;"));
  CHECK(mentions("order_line", "buyer") == shop.execute("SELECT COUNT(*) FROM order_line;"));
  CHECK(mentions("orders", "Paid") ==
        shop.execute("SELECT COUNT(*) FROM orders WHERE status = 'paid';"));
}

}  // namespace cw::test
