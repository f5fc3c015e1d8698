// The tables that `store` designs, as someone who has only SQL sees them.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/support/paths.hpp"
#include "tests/support/stored.hpp"

namespace cw::test {
namespace {

const std::string vehicles = R"(
ex:Vehicle a owl:Class . ex:Owner a owl:Class . ex:Insured a owl:Class . ex:Wheel a owl:Class .
ex:Car rdfs:subClassOf ex:Vehicle , ex:Insured ,
  [ owl:onProperty ex:seats ; owl:cardinality 1 ] ,
  [ owl:onProperty ex:engine ; owl:maxCardinality 1 ] , [ owl:onProperty ex:engine ; owl:allValuesFrom ex:Motor ] ,
  [ owl:onProperty ex:axles ; owl:maxCardinality 1 ] , [ owl:onProperty ex:axles ; owl:hasValue 2 ] ;
  owl:hasKey ( ex:plate ex:country ) .
ex:Truck rdfs:subClassOf ex:Vehicle ; owl:disjointWith ex:Car . ex:Auto owl:equivalentClass ex:Car .
ex:seats rdfs:domain ex:Car ; rdfs:range xsd:int .
ex:axles rdfs:domain ex:Car ; rdfs:range xsd:integer .
ex:engine a owl:ObjectProperty ; rdfs:domain ex:Car .
ex:plate a owl:DatatypeProperty . ex:country a owl:DatatypeProperty .
ex:price a owl:FunctionalProperty ; rdfs:domain ex:Vehicle ; rdfs:range xsd:decimal .
ex:built a owl:FunctionalProperty ; rdfs:domain ex:Vehicle ; rdfs:range xsd:date .
ex:hasWheel a owl:InverseFunctionalProperty ; rdfs:domain ex:Vehicle ; rdfs:range ex:Wheel .
ex:owns rdfs:domain ex:Owner ; rdfs:range [ owl:unionOf ( ex:Car ex:Truck ) ] .
ex:hires rdfs:domain ex:Owner ; rdfs:range [ owl:intersectionOf ( ex:Truck ex:Insured ) ] .
ex:ownsWheel owl:propertyChainAxiom ( ex:owns ex:hasWheel ) ; a owl:AsymmetricProperty .
ex:Wheel rdfs:label "Rad"@de .
ex:mini a ex:Car ; ex:seats "4"^^xsd:int ; ex:engine ex:m1 ; ex:plate "G-1" ; ex:country "AT" ;
  ex:price 9.50 ; ex:built "2001-02-03"^^xsd:date ; ex:hasWheel ex:w1 , ex:w2 .
ex:lorry a ex:Truck ; ex:price 20.5 . ex:ann ex:owns ex:mini , ex:lorry ; ex:hires ex:lorry .
)";

// The statements that make ex:NAME a car, but for its row in "Car".
std::string nearly_a_car(const std::string& name) {
  std::string sql = insert_thing(name);
  for (const char* table : {"Vehicle", "Insured", "Auto"})
    sql += fmt::format(R"(INSERT INTO "{}" (thing_id) VALUES ({});)", table, id_of(name));
  return sql;
}

void check_rows(const StoredDatabase& database) {
  CHECK(database.names(R"(SELECT thing_id FROM "Vehicle")") == "lorry,mini");
  CHECK(database.names(R"(SELECT thing_id FROM "Insured" WHERE inferred)") == "lorry,mini");
  CHECK(database.names(
            R"(SELECT thing_id FROM "Car" WHERE NOT inferred AND seats = 4 AND axles = 2)") ==
        "mini");
  CHECK(database.names(
            R"(SELECT thing_id FROM "Vehicle" WHERE price < 10 AND built > '2001-01-31')") ==
        "mini");
  CHECK(database.names(R"(SELECT thing_id FROM "Wheel" WHERE "inverse_hasWheel" = )" +
                       id_of("mini")) == "w1,w2");
  CHECK(database.names(R"(SELECT object_id FROM "owns_Car")") == "mini");
  CHECK(database.names(R"(SELECT object_id FROM "owns_Truck")") == "lorry");
  CHECK(database.names(R"(SELECT object_id FROM "ownsWheel" WHERE inferred)") == "w1,w2");
  CHECK(database.column(R"(SELECT count(*) FROM "OWLOverflow")") == "0");
}

void check_constraints(const StoredDatabase& database) {
  database.execute(nearly_a_car("new"));
  const auto car = [&](const std::string& columns, const std::string& values) {
    return database.accepts(fmt::format(R"(INSERT INTO "Car" (thing_id, {}) VALUES ({}, {}))",
                                        columns, id_of("new"), values));
  };
  CHECK_FALSE(car("axles", "2"));
  CHECK_FALSE(car("seats, axles", "4, 3"));
  CHECK_FALSE(car("seats, axles, plate, country", "4, 2, 'G-1', 'AT'"));
  CHECK_FALSE(car("seats, axles, engine", "4, 2, " + id_of("w1")));
  CHECK(car("seats, axles, plate, country, engine", "4, 2, 'g-1', 'AT', " + id_of("m1")));
  CHECK_FALSE(database.accepts(R"(INSERT INTO "Truck" (thing_id) VALUES ()" + id_of("ann") + ")"));
  CHECK_FALSE(database.accepts(fmt::format(
      "INSERT INTO hires (subject_id, object_id) VALUES ({}, {})", id_of("ann"), id_of("mini"))));
  CHECK_FALSE(database.accepts(insert_thing("ann")));
}

void check_metatables(const StoredDatabase& database) {
  CHECK(database.names(R"(SELECT "superClass" FROM "OWLClasses" WHERE "className" = 'Truck')") ==
        "Vehicle");
  CHECK(database.names(R"(SELECT "superClass" FROM "OWLSubClasses" WHERE "classId" = )" +
                       id_of("Car")) == "Insured,Vehicle");
  CHECK(database.names(R"(SELECT "classId" FROM "OWLDisjointClasses")") == "Car,Truck");
  CHECK(database.names(R"(SELECT "classId" FROM "OWLEquivalentClasses")") == "Auto,Car");
  CHECK(database.names(R"(SELECT "classId" FROM "OWLUnionClasses")") == "Car,Truck");
  CHECK(database.names(R"(SELECT "classId" FROM "OWLIntersectionClasses")") == "Insured,Truck");
  CHECK(database.names(R"(SELECT "propertyId" FROM "OWLKeys")") == "country,plate");
  CHECK(
      database.names(
          R"(SELECT "componentProperty" FROM "OWLObjectPropertyChains" WHERE "sequenceNumber" = 2)") ==
      "hasWheel");
  CHECK(
      database.names(
          R"(SELECT "objectPropertyId" FROM "OWLObjectProperties" WHERE "inverseFunctionalObjectProperty")") ==
      "hasWheel");
  CHECK(database.names(
            R"(SELECT "dataPropertyId" FROM "OWLDataProperties" WHERE "functionalDataProperty")") ==
        "built,price");
  CHECK(database.names(R"(SELECT "restrictedRangeClass" FROM "OWLObjectAllValuesFrom")") ==
        "Motor");
  CHECK(
      database.names(
          R"(SELECT "restrictedObjectProperty" FROM "OWLObjectCardinality" WHERE "objectMaxCardinality" = 1)") ==
      "engine");
  CHECK(
      database.names(
          R"(SELECT "restrictedClass" FROM "OWLDataCardinality" WHERE "dataExactCardinality" = 1)") ==
      "Car");
  CHECK(database.column(R"(SELECT "dataValue" FROM "OWLDataHasValue")") == "2");
  CHECK(database.column(
            R"(SELECT "annotationValue" FROM "OWLAnnotations" WHERE "language" = 'de')") == "Rad");
  CHECK(database.column(R"(SELECT "prefixIRI" FROM "OWLPrefixes" WHERE prefix = 'owl')") ==
        "http://www.w3.org/2002/07/owl#");
}

Words sample() {
  return {"store", source_path("samples/people/ontology.ttl"),
          source_path("samples/people/family.ttl")};
}

}  // namespace

TEST_CASE("store follows the ten rules, and fills the metatables") {
  const StoredDatabase database(each_engine());
  CHECK(count_warnings(database.store(vehicles)) == 0);
  CHECK(database.difference_from(vehicles) == "");
  check_rows(database);
  check_metatables(database);
  check_constraints(database);
}

TEST_CASE("store gives the sample the OWLtable of its paper") {
  const StoredDatabase database(Engine::sqlite);
  database.output_of(sample());
  CHECK(database.execute("SELECT * FROM OWLtable;") ==
        "Human|Class|Thing\nMan|Class|Human\nWoman|Class|Human\nCountry|Class|Thing\nTown|Class|"
        "Thing\n"
        "HasFriend|ObjectProperty|{Human}{Human}{0}{unlimited}{does not exist}\n"
        "HasFather|ObjectProperty|{Human}{Man}{1}{1}{does not exist}\n"
        "HasSpouse|ObjectProperty|{Human}{Human}{0}{1}{does not exist}\n"
        "Name|DatatypeProperty|{Human}{String}{1}{1}\nMail|DatatypeProperty|{Human}{String}{0}{"
        "unlimited}\n");
  CHECK(database.execute("SELECT ontologyIRI, prefixIRI FROM OWLOntology;") ==
        "http://example.org/people|http://example.org/people#\n");
}

TEST_CASE("store tells clashing names apart, and leaves the user's tables alone") {
  const StoredDatabase database(each_engine());
  database.execute(R"(CREATE TABLE "Shop" (n INTEGER); CREATE TABLE "Thing" (n INTEGER);
                      INSERT INTO "Shop" VALUES (7); INSERT INTO "Thing" VALUES (8);)");
  const std::string stem(70, 'x');
  std::string text =
      "ex:pun a owl:Class , owl:ObjectProperty , ex:Shop . ex:i a ex:pun ; ex:pun ex:pun .";
  for (const std::string& name :
       Words{"ex:Shop", "ex:shop", "<http://other.example/Shop>", "ex:Thing", "ex:owltable",
             "ex:OWLStore", "ex:sqlite_master", "ex:pg_class", "ex:select", "ex:Été", "ex:été",
             "<urn:a'b%22😀>", "ex:" + stem + "1", "ex:" + stem + "2"})
    text += fmt::format("{0} a owl:Class . [] a {0} .", name);
  for (const std::string& name : Words{"thing_id", "inferred", "ctid", "rowid", "age", "Age",
                                       "age_lexical", stem + "3", stem + "4"})
    text += fmt::format(
        "ex:{0} a owl:FunctionalProperty ; rdfs:domain ex:pun ; rdfs:range xsd:integer . ex:i "
        "ex:{0} 0{1} .",
        name, text.size());
  database.store(text);
  CHECK(database.difference_from(text) == "");
  CHECK(database.column(R"(SELECT count(*) FROM "OWLOverflow")") == "0");
  CHECK(database.column(R"(SELECT n FROM "Shop" UNION SELECT n FROM "Thing")") == "7,8");
  // These are in databases that exist, so they may never change.
  CHECK(
      database.column(
          R"(SELECT "tableName" FROM "OWLClasses" WHERE "className" IN ('Shop', 'pun', 'pg_class'))") ==
      "Shop_a0d545,Shop_ca39e0,_pg_class,pun");
}

TEST_CASE("store reports the constraints that the data breaks, and --strict refuses it") {
  const StoredDatabase database(Engine::sqlite);
  const auto [data, facts] = GENERATE(table<std::string, Words>({
      {"ex:bad a ex:Car .", {"NOT NULL", "seats", "bad>"}},
      {"ex:bad ex:price 1.5 , 2.5 .", {"takes one value", "price", "bad>"}},
      {"ex:bad ex:price \"dear\" .", {"takes decimal", "bad>"}},
      {"ex:mini ex:axles 3 .", {"axles", "mini>"}},
      {"ex:bad ex:owns ex:w1 .", {"owns", "bad>"}},
      {"ex:mini ex:engine ex:m2 .", {"engine", "m1>", "m2>", "mini>"}},
      {R"(ex:twin a ex:Car ; ex:plate "G-1" ; ex:country "AT" .)",
       {"share a key", "mini>", "twin>"}},
  }));
  CAPTURE(data);
  const Outcome refusal = database.try_store(vehicles + data, {"--strict"});
  CHECK(refusal.status == 1);
  check_mentions(refusal.err, facts);
  CHECK(database.column("SELECT count(*) FROM sqlite_master") == "0");
  check_mentions(database.store(vehicles + data), facts);
  CHECK(database.difference_from(vehicles + data) == "");
}

TEST_CASE("store --ddl touches nothing, and store fills the tables that its script makes") {
  const StoredDatabase database(each_engine());
  const std::string script = database.output_of(sample() + Words{"--ddl"});
  CHECK_FALSE(database.accepts(R"(SELECT * FROM "OWLStore")"));
  database.execute(script);
  CHECK(database.column(R"(SELECT count(*) FROM "Human")") == "0");
  database.output_of(sample());
  CHECK(database.names(R"(SELECT thing_id FROM "Man")") == "emil,karl,otto");
  CHECK(database.output_of(sample() + Words{"--ddl"}).empty());
}

TEST_CASE("store makes a SQLite file only when it succeeds") {
  const TempDir folder;
  folder.write("bad.ttl", "<a> <b> .");
  folder.write(
      "good.ttl",
      "<> <http://www.w3.org/2002/07/owl#imports> <other.ttl> , <http://example.org/absent> .");
  folder.write("other.ttl", "<#a> <b> 1 .");
  const auto store = [&](const Words& words) {
    return run(program(folder, Words{"--db", "new.db", "store"} + words));
  };
  check_failure(store({"good.ttl", "bad.ttl"}), 1, {"bad.ttl:1"});
  check_failure(store({"none.ttl"}), 1, {"none.ttl"});
  check_failure(store({}), 1, {"nothing is stored"});
  check_failure(store({"good.ttl", "--no-infer"}), 2, {"--no-infer"});
  check_mentions(store({"good.ttl", "--ddl"}).out, {"CREATE TABLE \"Thing\""});
  CHECK_FALSE(exists(folder / "new.db"));

  const Outcome outcome = store({"good.ttl", "other.ttl"});
  CHECK(count_warnings(outcome.err) == 1);
  check_mentions(outcome.err, {"good.ttl:1", "http://example.org/absent"});
  check_mentions(output_of(program(folder, {"--db", "new.db", "dump", "--format=ntriples"})),
                 {"/other.ttl#a>"});
}

}  // namespace cw::test
