// Storing into a database that has been stored in, written to by its users, or left half done.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/stored.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

const std::string pets = R"(
ex:Dog rdfs:subClassOf ex:Pet . ex:Cat rdfs:subClassOf ex:Pet ; owl:disjointWith ex:Stray .
ex:Pet rdfs:subClassOf [ owl:onProperty ex:name ; owl:cardinality 1 ] .
ex:name rdfs:domain ex:Pet ; rdfs:range xsd:string .
ex:weight a owl:FunctionalProperty ; rdfs:domain ex:Pet ; rdfs:range xsd:double .
ex:owner a owl:FunctionalProperty ; rdfs:domain ex:Pet ; rdfs:range ex:Person ; owl:inverseOf ex:keeps .
ex:chases rdfs:domain ex:Stray .
ex:rex a ex:Dog ; ex:name "Rex" ; ex:weight "9.50"^^xsd:double ; ex:likes [ ex:kind "bone" ] , [ ex:kind "bone" ] .
ex:ann ex:keeps ex:rex .
)";

const std::string more_pets = R"(
ex:Pet rdfs:subClassOf ex:Animal . ex:likes a owl:ObjectProperty ; rdfs:range ex:Treat .
ex:born a owl:FunctionalProperty ; rdfs:domain ex:Dog ; rdfs:range xsd:dateTime .
ex:Dog rdfs:subClassOf [ owl:onProperty ex:born ; owl:minCardinality 1 ] .
ex:rex ex:born "2020-01-01T01:00:00+01:00"^^xsd:dateTime . ex:tom a ex:Cat . ex:zoe owl:sameAs ex:ann ; ex:age 30 .
)";

std::string insert_fido() {
  return insert_thing("fido") +
         fmt::format(R"(INSERT INTO "Pet" (thing_id, name, owner) VALUES ({}, 'Fido', {});)",
                     id_of("fido"), id_of("ann"));
}
const std::string fido = R"(ex:fido a ex:Pet ; ex:name "Fido" ; ex:owner ex:ann .)";

bool has(const StoredDatabase& database, const std::string& statements) {
  return contains_graph(database.entailed(), expected_graph(database, statements));
}

}  // namespace

TEST_CASE(
    "store of the same files changes nothing, and of a grown ontology adds to what is there") {
  const StoredDatabase database(each_engine());
  database.store(pets);
  const std::string dump = database.output_of({"dump"});
  check_mentions(database.store(pets), {"up to date"});
  check_mentions(database.store(pets, "copy.ttl"), {"up to date"});
  CHECK(database.output_of({"dump"}) == dump);

  database.execute(insert_fido() + R"(ALTER TABLE "Pet" ADD COLUMN note VARCHAR(9) DEFAULT 'a, (b';
    CREATE INDEX by_note ON "Pet" (note); CREATE VIEW named AS SELECT name, note FROM "Pet";)");
  check_mentions(database.store(more_pets + pets), {"NOT NULL", "tom>"});
  CHECK(database.difference_from(more_pets + pets + fido) == "");
  CHECK(database.names(R"(SELECT thing_id FROM "Animal")") == "fido,rex,tom");
  CHECK(database.column("SELECT count(*) FROM likes") == "2");
  CHECK(database.column("SELECT note FROM named WHERE name = 'Fido'") == "a, (b");
  CHECK(database.names(R"(SELECT thing_id FROM "Dog" WHERE born = '2020-01-01 00:00:00')") ==
        "rex");
  CHECK_FALSE(database.accepts(R"(UPDATE "Dog" SET born = NULL)"));
  CHECK_FALSE(database.accepts(R"(DELETE FROM "Animal")"));
  check_mentions(database.run({"store"}).err, {"up to date"});

  // A constraint is declared as soon as it holds.
  database.execute(R"(UPDATE "Pet" SET name = 'Tom' WHERE name IS NULL;)");
  CHECK(count_warnings(database.run({"store"}).err) == 0);
  CHECK_FALSE(database.accepts(R"(UPDATE "Pet" SET name = NULL)"));
  if (database.engine() == Engine::sqlite)
    CHECK(database.column("PRAGMA integrity_check; PRAGMA foreign_key_check") == "ok");
}

TEST_CASE("store keeps the blank nodes of different files apart") {
  const StoredDatabase database(Engine::sqlite);
  const std::string reading = "ex:gauge ex:read [ ex:level 5 ] .";
  const std::string axiom = "ex:A rdfs:subClassOf [ owl:onProperty ex:p ; owl:hasValue 1 ] .";
  database.store("ex:day ex:is 1 ." + reading + axiom, "monday.ttl");
  database.store("ex:day ex:is 2 ." + reading + axiom, "tuesday.ttl");
  CHECK(database.difference_from("ex:day ex:is 1 , 2 ." + reading + reading + axiom) == "");
  check_mentions(database.run({"store", "monday.ttl", "tuesday.ttl"}).err, {"up to date"});
}

TEST_CASE("two stored databases are one graph") {
  const StoredDatabase one(Engine::sqlite);
  const StoredDatabase other(Engine::sqlite);
  const std::string shared = "ex:A a owl:Class . ex:a a ex:A ; ex:p 1 .";
  one.store(shared + "[] ex:q 1 .");
  other.store(shared + "[] ex:q 2 .");
  std::filesystem::copy(other.folder() / "db.db", one.folder() / "other.db");
  const std::string dump = one.output_of({"--db", "other.db", "dump", "--format=ntriples"});
  CHECK(graph_difference(expected_graph(one, shared + "[] ex:q 1 . [] ex:q 2 ."),
                         parse_graph(dump)) == "");
  CHECK(occurrences(dump, "\n") == 5);
  CHECK(one.output_of({"--db", "other.db", "query", "SELECT ?n { ?s a ex:A ; ex:p ?n }"}) ==
        "?n\n1\n");
}

TEST_CASE("rows that a user writes are stated at once, and store draws their inferences") {
  const StoredDatabase database(each_engine());
  database.store(pets);
  const Outcome clean = database.run({"check"});
  CHECK(clean.status == 0);
  CHECK(clean.err.empty());

  const WebServer server(database);
  database.execute(insert_fido() + R"(UPDATE "Pet" SET weight = 11 WHERE name = 'Rex';)");
  const std::string now = replace_all(pets, "9.50", "1.1E1") + fido;
  CHECK(database.difference_from(now) == "");

  CHECK(graph_difference(expected_graph(database, fido),
                         fetched_graph(server, "/resource?iri=http://example.org/fido")) == "");
  CHECK_FALSE(has(database, "ex:ann ex:keeps ex:fido ."));
  const Outcome due = database.run({"check"});
  CHECK(due.status == 0);
  check_mentions(due.err, {"out of date", "store"});

  database.output_of({"store"});
  CHECK(has(database, "ex:ann ex:keeps ex:fido ."));
  CHECK(database.difference_from(now) == "");
  CHECK(database.run({"check"}).err.empty());

  // The server follows a run of store by itself.
  database.store("ex:fido ex:bark 1 .", "bark.ttl");
  CHECK(eventually([&] {
    return contains_graph(fetched_graph(server, "/resource?iri=http://example.org/fido"),
                          expected_graph(database, "ex:fido ex:bark 1 ."));
  }));

  // What no longer follows goes.
  database.execute("DELETE FROM keeps WHERE NOT inferred;");
  check_mentions(database.run({"check"}).err, {"out of date"});
  database.output_of({"store"});
  CHECK(database.names(R"(SELECT thing_id FROM "Pet" WHERE owner IS NOT NULL)") == "fido");
}

TEST_CASE("store loses nothing that a user has attached to its rows") {
  const StoredDatabase database(each_engine());
  const std::string people = "ex:Person a owl:Class . ex:bob a ex:Person . ex:al a ex:Person .";
  database.store(people);
  database.execute(fmt::format(R"(ALTER TABLE "Person" ADD COLUMN note VARCHAR(9);
      UPDATE "Person" SET note = 'mine' WHERE thing_id = {0};
      CREATE TABLE orders (who BIGINT, FOREIGN KEY (who) REFERENCES "Person" (thing_id) ON DELETE CASCADE);
      INSERT INTO orders VALUES ({0});)",
                               id_of("bob")));
  const std::string renaming = "ex:bob owl:sameAs ex:bert .";
  database.store(renaming);
  CHECK(database.names(
            R"(SELECT thing_id FROM "Person" JOIN orders ON who = thing_id WHERE note = 'mine')") ==
        "bert");

  const std::string merger = "ex:bert owl:sameAs ex:al .";
  check_failure(database.try_store(merger), 1, {"bert>", "Person.note"});
  database.execute(R"(UPDATE "Person" SET note = NULL;)");
  check_failure(database.try_store(merger), 1, {"bert>", "orders.who"});
  database.execute("UPDATE orders SET who = " + id_of("al") + ";");
  database.store(merger);
  CHECK(database.difference_from(people + renaming + merger) == "");
  CHECK(database.names("SELECT who FROM orders") == "al");
}

TEST_CASE("check holds a user's rows against the stored ontology") {
  const StoredDatabase database(Engine::sqlite);
  database.store(pets);
  database.execute(
      fmt::format("INSERT INTO Cat (thing_id) VALUES ({0}); INSERT INTO chases (subject_id, value) "
                  "VALUES ({0}, 'mice');"
                  "UPDATE Pet SET weight = 'heavy'; INSERT INTO Dog (thing_id) VALUES (999);",
                  id_of("rex")));
  const Outcome outcome = database.run({"check"});
  CHECK(outcome.status == 3);
  check_mentions(outcome.out,
                 {"Cat disjointWith Stray", "weight range double", "Dog.thing_id = 999"});
  check_failure(database.run({"store"}), 1, {"\"Dog\".\"thing_id\"", "999"});
  database.execute("DELETE FROM Dog WHERE thing_id = 999;");
  database.output_of({"store"});
  CHECK(database.column("SELECT weight FROM Pet") == "heavy");
}

TEST_CASE("a store that fails leaves the triples as they were, and the next completes it") {
  const StoredDatabase database(each_engine());
  database.store(pets);
  database.execute(
      database.engine() == Engine::sqlite
          ? "CREATE TRIGGER no_cats BEFORE INSERT ON Cat BEGIN SELECT RAISE(ABORT, 'no_cats'); END;"
          : R"(ALTER TABLE "Cat" ADD CONSTRAINT no_cats CHECK (thing_id < 0);)");
  const Graph before = database.entailed();
  const Outcome failure = database.try_store(pets + more_pets);
  CHECK(failure.status == 1);
  check_mentions(failure.err, {"no_cats"});
  CHECK(graph_difference(before, database.entailed()) == "");
  CHECK(database.accepts(R"(SELECT * FROM "Animal")") == (database.engine() == Engine::mariadb));

  database.execute(database.engine() == Engine::sqlite
                       ? "DROP TRIGGER no_cats;"
                       : R"(ALTER TABLE "Cat" DROP CONSTRAINT no_cats;)");
  database.store(pets + more_pets);
  CHECK(database.difference_from(pets + more_pets) == "");
  CHECK_FALSE(database.accepts(R"(UPDATE "Dog" SET born = NULL)"));
}

TEST_CASE("a store that is killed while it makes tables is completed by the next") {
  const StoredDatabase database(Engine::mariadb);
  std::string text = pets;
  for (int n = 0; n < 60; ++n) text += fmt::format("ex:Dog rdfs:subClassOf ex:Kind{} .", n);
  database.folder().write("input.ttl", with_prefixes(text));
  Process process(database.command({"store", "input.ttl"}));
  REQUIRE(eventually([&] { return database.accepts(R"(SELECT * FROM "OWLOverflow")"); }));
  process.signal(SIGKILL);
  process.wait();
  database.store(text);
  CHECK(database.difference_from(text) == "");
  CHECK(database.names(R"(SELECT thing_id FROM "Kind59")") == "rex");
}

TEST_CASE("a stored SQLite file that a killed writer left half written reads as it was") {
  const StoredDatabase database(Engine::sqlite);
  database.store(pets);
  // With so small a cache, the shell writes to the file before it dies.
  run({.words = database.shell(),
       .input = "PRAGMA cache_size = 1; BEGIN; DELETE FROM Dog; CREATE TABLE filler AS SELECT "
                "zeroblob(999999);\n"
                ".shell kill -9 $PPID\n"});
  REQUIRE(exists(database.folder() / "db.db-journal"));
  CHECK(database.difference_from(pets) == "");
}

TEST_CASE("a stored database of format version 1 opens, and a newer one is refused") {
  const StoredDatabase database(Engine::sqlite);
  database.execute(read_file(source_path("tests/store/version1.sql")));
  const std::filesystem::path input = source_path("tests/store/version1.trig");
  CHECK(graph_difference(read_graph(input), database.stated()) == "");
  const Graph entailed = database.entailed();
  CHECK(missing_from(
            entailed,
            expected_graph(database, "ex:rex a ex:Pet ; ex:owner ex:ann . ex:ann ex:age 30 .")) ==
        "");
  check_mentions(database.run({"store", input}).err, {"(0 new)"});
  CHECK(graph_difference(entailed, database.entailed()) == "");

  database.execute("UPDATE OWLStore SET formatVersion = 2;");
  for (const char* verb : {"dump", "check", "store"})
    check_failure(database.run({verb}), 1, {"version 2", "version 1"});
}

}  // namespace cw::test
