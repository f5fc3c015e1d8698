// The verb `check`: what it finds, what it leaves alone, and its three formats.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {
namespace {

// A line for each broken constraint: "LINE KIND COUNT FOCUS=VALUE...", with 0 for the Schema's.
Words findings(const Database& database, const Words& options = {}) {
  const Outcome outcome = database.run(options + Words{"check", "--format", "json"});
  INFO(outcome.err);
  const auto report = nlohmann::json::parse(outcome.out);
  CHECK(outcome.status == (report["violations"].empty() ? 0 : 3));
  CHECK(report["unchecked"].empty());
  Words lines;
  for (const auto& violation : report["violations"]) {
    std::string line = (violation["line"].is_null() ? "0" : violation["line"].dump()) + " " +
                       violation["kind"].get<std::string>() + " " + violation["count"].dump();
    for (const auto& offender : violation["first"]) {
      line += " " + offender.value("row", offender["focus"]["value"].get<std::string>());
      for (const auto& value : offender["values"]) line += "=" + value["value"].get<std::string>();
    }
    lines.push_back(replace_all(replace_all(line, database.base(), ""), "http://example.org/", ""));
  }
  return lines;
}

Words knowing(const Database& database, const std::string& statements) {
  database.folder().write("rules.ttl", with_prefixes(statements));
  return {"--ak", "rules.ttl"};
}

// With the engine's own dialect, and with plain scans.
void check_finds(const Database& database, const Words& options, const Words& expected) {
  CHECK_THAT(findings(database, options), Catch::UnorderedEquals(expected));
  INFO("with the generic dialect");
  CHECK_THAT(findings(database, options + Words{"--dialect", "generic"}),
             Catch::UnorderedEquals(expected));
}

Words sample_options(const std::string& name) {
  return {"--ak", source_path("samples/library/ak/" + name + ".ttl").string()};
}

const std::string staff = R"(
  CREATE TABLE t (id INTEGER PRIMARY KEY, age INTEGER, kind VARCHAR(9), boss INTEGER, pal INTEGER,
                  FOREIGN KEY (boss) REFERENCES t (id), FOREIGN KEY (pal) REFERENCES t (id));
  INSERT INTO t VALUES (1, 50, 'chief', NULL, NULL), (2, 17, 'clerk', 1, 1), (3, 30, 'spy', 1, NULL),
                       (10, NULL, 'clerk', 1, NULL), (11, 40, 'clerk', 2, NULL);
  UPDATE t SET pal = 2 WHERE id = 1;
  UPDATE t SET pal = 3 WHERE id = 3;)";

const Words direct{"--view", "direct"};

}  // namespace

TEST_CASE("check finds the book without an author") {
  const Database database(each_engine(), "library");
  database.execute(library_sql());
  CHECK(database.output_of({"check"}) == "no violations\n");
  check_finds(database, sample_options("cardinality"), {"6 too-few 1 book/isbn=0-04"});
  CHECK(findings(database, sample_options("cardinality") + Words{"--data-only"}).size() == 1);
}

TEST_CASE("check finds nothing wrong with the other samples") {
  const Database database(each_engine(), "library");
  database.execute(library_sql());
  Words all;
  for (const std::string name : {"compound-attribute", "instances-from-data", "named-instance",
                                 "subclass-from-data", "subclass-from-table", "vocabularies"}) {
    INFO(name);
    CHECK(findings(database, sample_options(name)).empty());
    all = all + sample_options(name);
  }
  CHECK(findings(database, all).empty());
}

TEST_CASE("check reports as text and as SHACL") {
  const Database database(Engine::sqlite, "library");
  database.execute(library_sql());
  const Outcome text = database.run(sample_options("cardinality") + Words{"check"});
  CHECK(text.status == 3);
  check_mentions(text.out, {"cardinality.ttl:6: ", "book-author.book-ref", "<book/isbn=0-04>",
                            "1 violation of 1 constraint"});

  const Outcome shacl =
      database.run(sample_options("cardinality") + Words{"check", "--format", "shacl"});
  CHECK(shacl.status == 3);
  CHECK(missing_from(turtle(shacl.out), expected_graph(database, R"(
    @prefix sh: <http://www.w3.org/ns/shacl#> .
    [] a sh:ValidationReport ; sh:conforms false ; sh:result [
      sh:focusNode <book/isbn=0-04> ; sh:resultPath [ sh:inversePath :book-author.book-ref ] ;
      sh:sourceConstraintComponent sh:MinCountConstraintComponent ;
      sh:resultSeverity sh:Violation ; sh:sourceShape [ cw:violations 1 ] ] .)")) == "");
  check_mentions(database.output_of({"check", "--format", "turtle"}), {"sh:conforms true"});
  check_failure(database.run({"check", "--format", "csv"}), 2, {"csv", "json"});
}

TEST_CASE("check counts values") {
  const Database database(each_engine());
  database.execute(staff);
  const Words rules =
      knowing(database,
              R"(<t> rdfs:subClassOf [ owl:onProperty t:age ; owl:minCardinality 1 ] .
      <t> rdfs:subClassOf [ owl:onProperty [ owl:inverseOf t:ref-boss ] ; owl:maxCardinality 2 ] .
      <t> rdfs:subClassOf [ owl:onProperty [ owl:inverseOf t:ref-boss ] ; owl:cardinality 3 ] .
      <t> rdfs:subClassOf [ owl:onProperty [ owl:inverseOf t:ref-boss ] ; owl:maxQualifiedCardinality 2 ; owl:onClass [ owl:onProperty t:kind ; owl:hasValue "clerk" ] ] .
      <t> rdfs:subClassOf [ owl:onProperty t:ref-boss ; owl:allValuesFrom [ owl:onProperty [ owl:inverseOf t:ref-boss ] ; owl:minCardinality 2 ] ] .)");
  check_finds(database, rules + direct,
              {"1 too-few 1 t/id=10", "2 too-many 1 t/id=1=t/id=10=t/id=2=t/id=3",
               "3 too-few 4 t/id=2 t/id=3 t/id=10 t/id=11", "5 wrong-value 1 t/id=11=t/id=2"});
}

TEST_CASE("check tests ranges, unions, complements and enumerations") {
  const Database database(each_engine());
  database.execute(staff);
  const Words rules = knowing(
      database,
      R"(:t.age-value rdfs:range [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 18 ] ) ] .
      :t rdfs:subClassOf [ owl:onProperty :t.kind ; owl:allValuesFrom [ owl:onProperty :t.kind-value ; owl:allValuesFrom [ a rdfs:Datatype ; owl:oneOf ( "chief" "clerk" ) ] ] ] .
      :t rdfs:subClassOf [ owl:unionOf ( [ owl:onProperty :t.age ; owl:minCardinality 1 ] [ owl:onProperty :t.pal-ref ; owl:someValuesFrom :t ] ) ] .
      [ owl:onProperty :t.boss-ref ; owl:someValuesFrom :t ] rdfs:subClassOf [ owl:complementOf [ owl:onProperty :t.age ; owl:someValuesFrom [ owl:onProperty :t.age-value ; owl:hasValue 40.0 ] ] ] .
      :t.boss-ref rdfs:range [ owl:oneOf ( <t/id=1> <t/id=3> ) ] .
      :t rdfs:subClassOf [ owl:onProperty :t.kind ; owl:someValuesFrom [ owl:onProperty :t.kind-value ; owl:hasValue "clerk" ] ] .)");
  check_finds(database, rules,
              {"1 wrong-datatype 1 t/id=2#age=17", "2 wrong-value 1 t/id=3=t/id=3#kind",
               "3 wrong-class 1 t/id=10", "4 disjoint-classes 1 t/id=11", "5 wrong-class 1 t/id=2",
               "6 too-few 2 t/id=1 t/id=3"});
}

TEST_CASE("check tests what axioms rule out, and each fault once") {
  const Database database(each_engine());
  database.execute(staff);
  const Words rules = knowing(database, R"(t:ref-pal a owl:IrreflexiveProperty .
      t:ref-pal a owl:AsymmetricProperty .
      t:ref-pal owl:propertyDisjointWith t:ref-boss . t:ref-boss owl:propertyDisjointWith t:ref-pal .
      <t> owl:disjointWith ex:Robot . ex:Robot owl:disjointWith <t> . <t/id=3> a ex:Robot .
      [] a owl:NegativePropertyAssertion ; owl:sourceIndividual <t/id=2> ; owl:assertionProperty t:age ; owl:targetValue 017 .
      t:ref-boss a owl:IrreflexiveProperty , owl:AsymmetricProperty .)");
  check_finds(database, rules + direct,
              {"1 forbidden-value 1 t/id=3", "2 disjoint-properties 2 t/id=1=t/id=2 t/id=3=t/id=3",
               "3 disjoint-properties 1 t/id=2=t/id=1", "4 disjoint-classes 1 t/id=3",
               "5 forbidden-value 1 t/id=2"});
}

TEST_CASE("check counts literals by value, and holds facts against the Schema") {
  const Database database(Engine::sqlite);
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER); INSERT INTO t VALUES (1, 5), (2, 6);");
  const Words rules =
      knowing(database, R"(ex:C rdfs:subClassOf [ owl:onProperty ex:p ; owl:maxCardinality 2 ] .
      ex:a a ex:C ; ex:p 1, 01, 1.0, 2 . ex:b a ex:C ; ex:p 1, 2, 3 .
      <t/id=1> t:n 5.0 . <t/id=2> t:n 7 . ex:c a <t> .)");
  CHECK_THAT(findings(database, rules + direct),
             Catch::UnorderedEquals(
                 Words{"1 too-many 1 b=1=2=3", "0 too-many 1 t/id=2=6=7", "0 too-few 1 c"}));
}

TEST_CASE("check without inference takes a class's members as stated") {
  const Database database(Engine::sqlite);
  database.execute(staff);
  const Words rules = knowing(
      database, R"(<t> rdfs:subClassOf [ owl:onProperty t:ref-boss ; owl:allValuesFrom ex:Chief ] .
      ex:Chief rdfs:subClassOf [ owl:onProperty t:age ; owl:hasValue 51 ] . <t/id=1> a ex:Chief .)");
  CHECK(findings(database, rules + direct + Words{"--no-infer"}) ==
        Words{"1 wrong-value 1 t/id=11=t/id=2", "2 missing-value 1 t/id=1"});
}

TEST_CASE("check finds what a merge makes disagree") {
  const Database database(each_engine());
  database.execute(R"(CREATE TABLE t (id INTEGER PRIMARY KEY, mail VARCHAR(9), age INTEGER);
                      INSERT INTO t VALUES (1, 'a', 30), (2, 'a', 31), (3, 'b', 40);)");
  const Words rules = knowing(database, R"(<t> owl:hasKey ( t:mail ) .
      <t/id=1> owl:differentFrom <t/id=2> , <t/id=3> .)");
  check_finds(
      database, rules + direct,
      {"2 not-different 1 @t/a=t/id=1=t/id=2", "0 too-many 1 @t/a=1=2", "0 too-many 1 @t/a=30=31"});
}

TEST_CASE("check finds declared keys that repeat or dangle") {
  const Database database(each_engine());
  database.execute(R"(
    CREATE TABLE c (id INTEGER PRIMARY KEY, mail VARCHAR(9), secret VARCHAR(9));
    CREATE TABLE o (n INTEGER, c INTEGER NOT NULL);
    CREATE TABLE log (secret VARCHAR(9), c INTEGER);
    INSERT INTO c VALUES (1, 'a', 'x'), (2, 'a', 'x'), (3, 'A', 'x'), (4, NULL, 'x'), (5, NULL, 'x');
    INSERT INTO o VALUES (1, 1), (1, 1), (2, 2), (3, 9);
    INSERT INTO log VALUES ('x', 8), ('x', NULL);)");
  const Words rules = knowing(database, R"(:c cw:uniqueKey "mail" .
      :o cw:primaryKey "n" .
      :o cw:foreignKey "(c) REFERENCES c" .
      :log cw:foreignKey "(c) REFERENCES c" .)") +
                      Words{"--exclude", "*.secret"};
  const Words of_orders{"2 duplicate-key 2 o/n=1=1", "3 dangling-key 1 o/n=3=9",
                        "4 dangling-key 1 c = 8=8"};
  check_finds(database, rules, of_orders + Words{"1 duplicate-key 2 c/id=1=a c/id=2=a"});
  CHECK_THAT(findings(database, rules + Words{"--where", "c:id <> 2"}),
             Catch::UnorderedEquals(of_orders));
}

TEST_CASE("check names a faulty value or key once") {
  const Database database(Engine::sqlite);
  database.execute(R"(
    CREATE TABLE p (id INTEGER PRIMARY KEY);
    CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER NOT NULL, p INTEGER NOT NULL REFERENCES p, d DATE);
    INSERT INTO p VALUES (1);
    INSERT INTO t VALUES (1, 'abc', 1, '2024-02-29'), (2, 2, 7, '2023-02-29');)");
  const Words expected{"0 misfit 1 t/id=1=abc", "0 misfit 1 t/id=2=2023-02-29",
                       "0 dangling-key 1 t/id=2=7"};
  CHECK(findings(database, {"--strict"}) == expected);
  CHECK(findings(database, knowing(database, "ex:C owl:equivalentClass :t .")) == expected);
  CHECK(findings(database, {"--where", "t:id = 1", "--exclude", "t.n"}).empty());
}

TEST_CASE("check counts every value that doesn't fit a declared type, and names five") {
  const Database database(each_engine());
  database.execute(R"(CREATE TABLE t (id INTEGER PRIMARY KEY, n VARCHAR(9));
    INSERT INTO t VALUES (10, 'a'), (2, 'b'), (3, '3'), (4, 'c'), (5, 'd'), (6, 'e'), (7, 'f');)");
  check_finds(database, knowing(database, ":t.n cw:datatype xsd:integer ."),
              {"1 misfit 6 t/id=2=b t/id=4=c t/id=5=d t/id=6=e t/id=7=f"});
}

TEST_CASE("check says what it can't check") {
  const Database database(Engine::sqlite);
  database.execute(staff);
  const Outcome outcome = database.run(
      knowing(database,
              R"(owl:Thing rdfs:subClassOf [ owl:onProperty ex:p ; owl:minCardinality 1 ] .
                           :t.kind-value rdfs:range xsd:token .)") +
      Words{"check"});
  CHECK(outcome.status == 0);
  CHECK(outcome.out == "no violations; 2 constraints could not be checked\n");
  check_mentions(outcome.err, {"rules.ttl:1", "rules.ttl:2", "xsd:token", "is not checked"});
}

}  // namespace cw::test
