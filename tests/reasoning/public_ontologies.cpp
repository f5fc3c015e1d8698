// Other people's ontologies as knowledge, and a very large one.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <chrono>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

// Sorted, and as plain text, which is all that the reference answers give.
Words lines_of(const Answer& answer) {
  Words lines;
  for (const Bindings& row : answer.rows) {
    std::string& line = lines.emplace_back();
    for (const auto& [name, term] : row) line += fmt::format("{}={} ", name, term.text);
  }
  std::ranges::sort(lines);
  return lines;
}

struct Attachment {
  std::string file;
  std::string knowledge;  // ties the table to the ontology
  std::string entailed;   // a pattern that then matches
  Words left_out;         // some of what the warnings must name
};

const std::vector<Attachment> attachments{
    {"foaf.rdf",
     ":t rdfs:subClassOf <http://xmlns.com/foaf/0.1/Person> .",
     "<t/id=1> a <http://xmlns.com/foaf/0.1/Agent>",
     {}},
    {"dcterms.rdf",
     "<http://purl.org/dc/terms/title> owl:propertyChainAxiom ( :t.name :t.name-value ) .",
     "<t/id=1> <http://purl.org/dc/elements/1.1/title> 'one'",
     {}},
    {"wine.rdf",
     "@prefix vin: <http://www.w3.org/TR/2003/PR-owl-guide-20031209/wine#> . "
     ":t rdfs:subClassOf vin:Chianti .",
     "<t/id=1> a vin:ItalianWine , vin:RedWine ; vin:locatedIn vin:ItalianRegion",
     {"wine.rdf", "WineColor"}},
    {"pizza.owl",
     "@prefix pz: <http://www.co-ode.org/ontologies/pizza/pizza.owl#> . "
     ":t rdfs:subClassOf pz:Margherita .",
     "<t/id=1> a pz:Pizza , pz:CheeseyPizza",
     {"pizza.owl", "VegetarianPizza", "InterestingPizza"}},
};

struct OneRow : Database {
  explicit OneRow(const std::string& knowledge) : Database(Engine::sqlite) {
    execute("CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO t VALUES (1, 'one');");
    folder().write("knowledge.ttl", with_prefixes(knowledge));
  }

  std::string value_of(const std::string& query) const {
    const Answer answer = parse_answer(output_of({"query", "--format=json", query}), "json");
    if (answer.boolean) return fmt::format("{}", *answer.boolean);
    return answer.rows.at(0).begin()->second.text;
  }
};

// A tree in which each class has four below it, and each tenth an existential as well.
std::string class_tree(size_t size) {
  std::string text;
  for (size_t n = 1; n < size; ++n) {
    text += fmt::format("ex:C{} a owl:Class ; rdfs:subClassOf ex:C{} .\n", n, (n - 1) / 4);
    if (n % 10 != 0) continue;
    text += fmt::format(
        "ex:C{} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:part ; "
        "owl:someValuesFrom ex:C{} ] .\n",
        n, n / 3);
  }
  return text;
}

}  // namespace

TEST_CASE("LUBM's ontology and data give its 14 reference answers") {
  const auto lubm = shared_path("data/lubm");
  if (!lubm) return;
  Words options;
  for (const std::string& file : files_in(*lubm)) {
    if (file.ends_with(".owl")) options.push_back("--ak=" + (*lubm / file).string());
  }
  const TempDir folder;
  const WebServer server(program(folder, options));
  for (size_t number = 1; number <= 14; ++number) {
    CAPTURE(number);
    const std::string query = read_file(*lubm / fmt::format("queries/q{}.rq", number));
    const std::string reference = read_file(*lubm / fmt::format("answers/q{}.csv", number));
    const Words expected = lines_of(parse_answer(reference, "csv"));
    const Words actual = lines_of(answer_to(server, query));
    CHECK(actual.size() == expected.size());
    const bool has_same_rows = actual == expected;
    CHECK(has_same_rows);
  }
}

TEST_CASE("well-known ontologies attach, take effect, and say what has none") {
  const auto ontologies = shared_path("data/ontologies");
  if (!ontologies) return;
  const Attachment& attachment = GENERATE(from_range(attachments));
  CAPTURE(attachment.file);
  const OneRow database(attachment.knowledge);
  database.output_of({"attach", *ontologies / attachment.file, "knowledge.ttl"});
  CHECK(database.value_of("ASK { " + attachment.entailed + " }") == "true");

  const Outcome dump = database.run({"dump", "--format=ntriples"});
  REQUIRE(dump.status == 0);
  check_mentions(dump.err, attachment.left_out);
  const std::string stated = database.output_of({"dump", "--format=ntriples", "--no-infer"});
  CHECK(occurrences(dump.out, "\n") < 10 * occurrences(stated, "\n"));
}

TEST_CASE("an ontology of 10,000 classes attaches") {
  const OneRow database(class_tree(10'000) + ":t rdfs:subClassOf ex:C9999 .");
  const auto start = std::chrono::steady_clock::now();
  database.output_of({"attach", "knowledge.ttl"});
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  fmt::print("10,000 classes attach in {:.2f} s\n", taken.count());

  // The table, and ex:C9999 with the seven above it.
  CHECK(database.value_of("SELECT (COUNT(*) AS ?n) { <t/id=1> a ?c }") == "9");
  CHECK(database.value_of("SELECT (COUNT(*) AS ?n) { ?c rdfs:subClassOf ex:C0 }") == "10000");
}

}  // namespace cw::test
