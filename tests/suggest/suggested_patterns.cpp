// Each kind of suggestion: that it is found, does what it says, and is sound in any company.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/suggestions.hpp"

namespace cw::test {
namespace {

std::string rentals_sql() {
  return read_file(source_path("samples/tutorial/rentals.sql"));
}

// Patterns that meet: a subclass of a subclass with a compound and things of its own, a keyless
// table with both, and a country in two addresses.
const std::string crowded_sql = R"(
  CREATE TABLE person (id INTEGER PRIMARY KEY, fname VARCHAR(9), lname VARCHAR(9),
    street VARCHAR(9), city VARCHAR(9), zip VARCHAR(9), country VARCHAR(9), active BOOLEAN);
  CREATE TABLE student (person_id INTEGER, school VARCHAR(9), start_date DATE, end_date DATE,
    mentor_id INTEGER);
  CREATE TABLE exchange_student (student_id INTEGER PRIMARY KEY, home_country VARCHAR(9),
    status VARCHAR(9));
  CREATE TABLE visit (lat DECIMAL(6, 2), lon DECIMAL(6, 2), country VARCHAR(9));
  CREATE TABLE friendship (person_id INTEGER, friend_id INTEGER, PRIMARY KEY (person_id, friend_id));
  INSERT INTO person VALUES (1, 'a', 'b', 's', 'c', 'z1', 'Peru', TRUE),
    (2, NULL, 'd', NULL, 'c', NULL, 'Peru', FALSE), (3, 'e', NULL, 't', NULL, 'z2', 'Mali', TRUE),
    (4, 'f', 'g', NULL, NULL, NULL, 'Mali', TRUE), (5, 'h', 'i', 'u', 'k', 'z3', NULL, NULL);
  INSERT INTO student VALUES (1, 'North', '2020-01-01', NULL, NULL),
    (3, 'North', '2021-01-01', '2022-01-01', 1), (4, 'South', NULL, NULL, 3), (5, 'South', NULL, NULL, 1);
  INSERT INTO exchange_student VALUES (3, 'Peru', 'new'), (4, 'Peru', 'new'), (5, 'Laos', 'gone');
  INSERT INTO visit VALUES (1.5, 2.5, 'Mali'), (1.5, 2.5, 'Mali'), (NULL, 3, 'Peru');
  INSERT INTO friendship VALUES (1, 2), (1, 3), (2, 1), (4, 1);
)";

// The first column of the answer, with suggested.ttl loaded.
std::string answer(const Database& database, const std::string& query, const Words& options = {}) {
  const std::string csv =
      database.output_of(Words{"query", "--ak=suggested.ttl", "--format=csv", query} + options);
  const std::string rows = replace_all(trim(csv.substr(csv.find('\n'))), "\r\n", " ");
  return replace_all(rows, database.base(), "");
}

}  // namespace

TEST_CASE("each kind of suggestion has the effect that it promises") {
  const Database database(each_engine());
  database.execute(rentals_sql());
  const Suggestions found = suggestions_for(database, {"--skip=subclass:bike_lock"});
  CHECK(foreign_keys_in(found) ==
        std::set<std::string>{"bikelock.bikeid>bike", "electricbike.bikeid>bike",
                              "rental.custid>customer", "rental.servedby>staff",
                              "rentalbike.bikeid>bike", "rentalbike.rentalid>rental",
                              "staff.reportsto>staff"});
  for (const Suggested& each : found.all) check_mentions(each.comment, {"Evidence: ", "Effect: "});
  check_sound(database, found.text);

  const auto check_answer = [&](const std::string& pattern, const std::string& expected) {
    CAPTURE(pattern);
    CHECK(answer(database, "SELECT ?x { " + pattern + " } ORDER BY ?x") == expected);
  };
  check_answer("?x :rental_bike.bike_id-ref <bike/id=3>", "rental_bike/rental_id=2;bike_id=3");
  check_answer("?x a :electric_bike", "bike/id=2 bike/id=5 bike/id=6");
  check_answer("<rental/id=3> my:rentalHasBike ?x", "bike/id=2 bike/id=6");
  check_answer("<bike/id=2> my:bikeHasRental ?x", "rental/id=1 rental/id=3");
  check_answer("<staff/staff_no=3> my:staffAbove ?x", "staff/staff_no=1 staff/staff_no=2");
  check_answer("<staff/staff_no=2> my:staffBelow ?x", "staff/staff_no=3 staff/staff_no=4");
  check_answer(
      "<customer/id=3> my:customerAddress [ a my:Address ; :customer.city-value 'Hillbury' ; "
      ":customer.zip-value ?x ]",
      "HB7");
  check_answer("?x a my:RentedBike", "bike/id=2 bike/id=3 bike/id=6");
  check_answer("?x a my:Brand", "@Brand/Heron @Brand/Marten @Brand/Swift");
  check_answer("[] a foaf:Person ; foaf:givenName 'Mei' ; schema:familyName ?x", "Olsen");
  check_answer("<customer/id=2> schema:address/schema:addressLocality ?x", "Eastport");

  database.execute("INSERT INTO rental VALUES (5, 1, 1, 1);");
  const Outcome broken = database.run({"check", "--ak=suggested.ttl"});
  CHECK(broken.status == 3);
  check_mentions(broken.out, {"<rental/id=5>", "min 1"});
}

TEST_CASE("in the direct view, suggestions use its terms") {
  const Database database(Engine::sqlite);
  database.execute(rentals_sql());
  const Words direct{"--view=direct"};
  const Suggestions found = suggestions_for(database, direct);
  CHECK(found.ids("compound").empty());
  check_sound(database, found.text, direct);
  CHECK(answer(database, "SELECT ?x { ?x a <electric_bike> , my:RentedBike } ORDER BY ?x",
               direct) == "bike/id=2 bike/id=6");
  CHECK(answer(database, "SELECT ?x { <rental/id=2> my:rentalHasBike ?x }", direct) == "bike/id=3");
  CHECK(answer(database, "SELECT ?x { ?x foaf:givenName 'Mei' }", direct) == "staff/staff_no=3");
}

TEST_CASE("suggestions are sound singly and in any combination") {
  const Database database(Engine::sqlite);
  database.execute(GENERATE(rentals_sql(), crowded_sql));
  const Words view =
      GENERATE(Words{}, Words{"--view=direct"}, Words{"--view=cross", "--view=direct"});
  const Suggestions found = suggestions_for(database, view);
  REQUIRE(found.all.size() > 12);
  for (const std::string& id : found.ids()) check_sound(database, found.file_of({id}), view);
  Dice dice(number_from_environment("CROSS_WRAP_SEED", 1));
  for (int round = 0; round < 10; ++round) {
    Words some = found.ids();
    std::erase_if(some, [&](const std::string&) { return dice.chance(50); });
    check_sound(database, found.file_of(some), view);
  }
}

TEST_CASE("patterns that meet keep their effects") {
  const Database database(each_engine());
  database.execute(crowded_sql);
  const Suggestions found = suggestions_for(database);
  check_sound(database, found.text);
  CHECK(answer(database,
               "SELECT ?x { ?x a :exchange_student , my:ActivePerson ; :student.school "
               "<@School/South> }") == "person/id=4");
  CHECK(answer(database, "SELECT ?x { ?x a my:Country } ORDER BY ?x") ==
        "@Country/Laos @Country/Mali @Country/Peru");
  CHECK(answer(database, "SELECT ?x { <person/id=3> my:personAddress/my:country ?x }") ==
        "@Country/Mali");
  CHECK(answer(database, "SELECT ?x { <person/id=1> schema:address/schema:addressCountry ?x }") ==
        "Peru");
  CHECK(answer(database, "SELECT ?x { <person/id=1> my:personHasFriend ?x } ORDER BY ?x") ==
        "person/id=2 person/id=3");
}

TEST_CASE("the library's agents have the pattern of a subclass, and a warning") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const Suggestions found = suggestions_for(library);
  CHECK(found["subclass:famous-author"].confidence > found["subclass:authors-agent"].confidence);
  check_mentions(found["subclass:authors-agent"].comment, {"can mislead", "(low)"});
  CHECK(found.ids("foreign-key").empty());
}

TEST_CASE("what the knowledge says is not suggested again") {
  const Database database(Engine::sqlite, "library");
  SECTION("in our own words") {
    database.execute(GENERATE(rentals_sql(), crowded_sql));
    const Suggestions found = suggestions_for(database);
    // Each half alone, so that names coined in two runs must not meet.
    Words half = found.ids();
    std::erase_if(half, [odd = false](const std::string&) mutable { return odd = !odd; });
    database.folder().write("first.ttl", found.file_of(half));
    database.output_of({"attach", "first.ttl"});
    const Suggestions rest = suggestions_for(database);
    for (const std::string& id : half) CHECK_FALSE(contains(rest.ids(), id));
    CHECK_FALSE(rest.all.empty());
    check_sound(database, rest.text);
    database.output_of({"attach", "suggested.ttl"});
    CHECK(suggestions_for(database).ids() == Words{});
  }
  SECTION("in the words of the recipes") {
    database.execute(library_sql());
    const auto [file, id] = GENERATE(table<std::string, std::string>({
        {"compound-attribute", "compound:author.fname"},
        {"instances-from-data", "value-things:book.editor"},
        {"subclass-from-table", "subclass:famous-author"},
        {"vocabularies", "link-table:book-author"},
        {"vocabularies", "class-match:author:foaf-Person"},
    }));
    const Words known{"--ak", source_path("samples/library/ak/" + file + ".ttl")};
    CHECK(contains(suggestions_for(database).ids(), id));
    const Suggestions found = suggestions_for(database, known);
    CHECK_FALSE(contains(found.ids(), id));
    check_sound(database, found.text, known);
  }
}

TEST_CASE("patterns like those that the knowledge treats rank higher") {
  const Database database(Engine::sqlite);
  database.execute(rentals_sql() + R"(
    CREATE TABLE a (id INTEGER PRIMARY KEY, len INT, wid INT, blurb TEXT, shift TEXT, x9 INT);
    CREATE TABLE b (id INTEGER PRIMARY KEY, len INT, wid INT, blurb TEXT, shift TEXT, x9 INT);
    INSERT INTO a VALUES (1, 1, 2, 'p', 'day', 1), (2, 3, 4, 'q', 'day', 2), (3, 5, 6, 'r', 'night', 3);
    INSERT INTO b SELECT * FROM a;)");
  const Suggestions before = suggestions_for(database);
  database.folder().write("db.ak.ttl", with_prefixes(R"(
    :staff.first_name owl:equivalentProperty :staff.last_name .
    :a.len owl:equivalentProperty :a.wid .
    :a cw:foreignKey "(x9) REFERENCES bike" .
    ex:says owl:propertyChainAxiom ( :a.blurb :a.blurb-value ) .
    ex:Day owl:equivalentClass [ owl:onProperty :a.shift ;
      owl:someValuesFrom [ owl:onProperty :a.shift-value ; owl:hasValue "day" ] ] .)"));
  const Suggestions after = suggestions_for(database);
  const auto gain = [&](const std::string& id) {
    return after[id].confidence - before[id].confidence;
  };
  CHECK(gain("compound:customer.first_name") > gain("compound:customer.street"));
  CHECK(gain("link-table:rental_bike") == 0);
  check_mentions(after["compound:customer.first_name"].comment, {"already treats staff"});

  for (const char* id : {"compound:b.len", "foreign-key:b.x9", "property-match:b:attached",
                         "value-classes:b.shift"}) {
    CHECK_FALSE(contains(before.ids(), id));
    CHECK(contains(after.ids(), id));
  }
  check_mentions(after["value-classes:a.shift"].turtle, {"\"night\""});
  CHECK_FALSE(has_text(after["value-classes:a.shift"].turtle, "\"day\""));
  check_sound(database, after.text);
}

TEST_CASE("what would make the attached knowledge copy the data is left out") {
  const Database database(Engine::sqlite);
  database.execute(rentals_sql());
  database.folder().write("db.ak.ttl",
                          with_prefixes("<http://xmlns.com/foaf/0.1/familyName> a "
                                        "owl:InverseFunctionalProperty , owl:DatatypeProperty ."));
  const Outcome outcome = database.run({"suggest"});
  check_mentions(outcome.err, {"left out", "property-match:customer:FOAF"});
  const Suggestions found = parse_suggestions(outcome.out);
  CHECK(contains(found.ids(), "property-match:customer:schema-org"));
  check_sound(database, found.text);
}

TEST_CASE("--against matches by names, labels, domains and types") {
  const Database database(Engine::sqlite);
  database.execute(rentals_sql());
  database.folder().write("hire.ttl", with_prefixes(R"(
    ex:Person a owl:Class . ex:Customer rdfs:subClassOf ex:Person .
    ex:C7 a owl:Class ; rdfs:label "Bike"@en . ex:Rental a owl:Class ; owl:disjointWith ex:Person .
    ex:surname rdfs:domain ex:Person ; rdfs:range xsd:string ; a owl:FunctionalProperty .
    ex:hasBrand a owl:DatatypeProperty ; rdfs:domain ex:C7 .
    ex:status a owl:DatatypeProperty ; rdfs:domain ex:Person .
    ex:gears rdfs:range xsd:date .
    ex:days rdfs:range xsd:double .
    ex:city a owl:DatatypeProperty , owl:InverseFunctionalProperty .
    ex:hiredBy rdfs:domain ex:Rental ; rdfs:range ex:Customer .
    ex:bike a owl:ObjectProperty ; rdfs:domain ex:Rental ; rdfs:range ex:C7 .)"));
  const Suggestions found = suggestions_for(database, {"--against=hire.ttl"});
  for (const char* unwanted : {"foaf", "ex:status", "ex:gears", "ex:city"})
    CHECK_FALSE(has_text(found.text, unwanted));
  CHECK(found["property-match:rental.days:ex-days"].turtle.empty());
  const Words both{"--ak=hire.ttl"};
  check_sound(database, found.text, both);
  CHECK(answer(database,
               "SELECT ?x { ?r a ex:Rental ; ex:hiredBy [ a ex:Person ; ex:surname 'Dufresne' ] ; "
               "ex:bike [ a ex:C7 ; ex:hasBrand ?x ] }",
               both) == "Marten");
  check_failure(database.run({"suggest", "--against=absent.owl"}), 1, {"absent.owl"});
}

TEST_CASE("--against takes published ontologies") {
  const auto folder = shared_path("data/ontologies");
  if (!folder) return;
  const Database database(Engine::sqlite);
  database.execute(crowded_sql);
  const auto [file, term] = GENERATE(table<std::string, std::string>(
      {{"foaf.rdf", "foaf:Person"}, {"univ-bench.owl", ":Student"}}));
  const Suggestions found = suggestions_for(database, {"--against", *folder / file});
  check_mentions(found.text, {term});
  database.folder().write("suggested.ttl", found.text);
  const Outcome attached = database.run({"attach", "suggested.ttl", *folder / file});
  CHECK(attached.status == 0);
  CHECK_FALSE(has_text(attached.err, "in memory"));
}

TEST_CASE("schema --annotate marks the patterns, and changes nothing else") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const Words known{"--ak", source_path("samples/library/ak/subclass-from-table.ttl")};
  Graph marked = printed_graph(library, Words{"schema", "--annotate"} + known);
  CHECK(missing_from(marked, expected_graph(library, R"(
    cw:pattern a owl:AnnotationProperty .
    :famous-author cw:pattern [ cw:patternKind "subclass" ; cw:patternId "subclass:famous-author" ] .
    :book-author cw:pattern [ cw:patternKind "link-table" ; cw:patternConfidence 95 ] .
    :author.fname cw:pattern [ cw:patternKind "compound" ] .)")) == "");
  std::erase_if(marked, [](const rdf::Quad& quad) {
    return has_text(quad.predicate.text + quad.subject.text, "#pattern") ||
           (quad.subject.is_blank() &&
            (quad.predicate.is(rdfs::label) || quad.predicate.is(rdfs::comment)));
  });
  CHECK(graph_difference(printed_graph(library, {"schema"}), marked) == "");
}

}  // namespace cw::test
