// Whatever is stored comes back, and entails what it would as a knowledge file.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"

#include "tests/support/paths.hpp"
#include "tests/support/queries/plans.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/stored.hpp"

namespace cw::test {
namespace {

const Words datatypes{"xsd:string",   "xsd:integer", "xsd:int",     "xsd:decimal",
                      "xsd:double",   "xsd:float",   "xsd:boolean", "xsd:date",
                      "xsd:dateTime", "xsd:time",    "xsd:anyURI",  "ex:own"};

const Words spellings{"7",
                      "007",
                      "-0",
                      "+5",
                      "9223372036854775807",
                      "-9223372036854775808",
                      "9223372036854775808",
                      "1.5",
                      "1.50",
                      "0.1",
                      "-0.000000000000001",
                      "123456789012345678.9",
                      "3.0000000000000004E-1",
                      "1.7976931348623157E308",
                      "5.0E-324",
                      "1.2345678901234567E-200",
                      "-0.0E0",
                      "NaN",
                      "INF",
                      "true",
                      "0",
                      "2020-02-29",
                      "2020-02-29Z",
                      "0044-03-15",
                      "2020-02-30",
                      "2020-01-01T10:00:00",
                      "2020-01-01T10:00:00.123456",
                      "2020-01-01T10:00:00.1234567",
                      "2020-01-01T23:30:00-05:00",
                      "10:00:00",
                      "24:00:00",
                      "10:00:00.5Z",
                      "",
                      " ",
                      "a",
                      "A",
                      "a ",
                      "ä😀",
                      "it's {?} \\\\ \\\"q\\\"",
                      "two\\r\\nlines",
                      "nul\\u0000",
                      "00FF"};

class GraphMaker {
 public:
  explicit GraphMaker(std::uint64_t seed) : dice_(seed) {}

  std::string axioms() {
    std::string text;
    for (size_t n = dice_.between(5, 25); n > 0; --n) text += axiom() + " .\n";
    return text;
  }

  std::string facts() {
    std::string text;
    for (size_t n = dice_.between(10, 70); n > 0; --n) {
      const std::string triple = node() + " " + predicate_and_object() + " .";
      text +=
          dice_.chance(4) ? dice_.one_of({"ex:g", "_:g"}) + " { " + triple + " }\n" : triple + "\n";
    }
    return text;
  }

 private:
  std::string name(char letter, size_t count) {
    return fmt::format("ex:{}{}", letter, dice_.below(count));
  }
  std::string type() { return dice_.chance(10) ? name('c', 2) : name('C', 5); }
  std::string link() { return name('p', 4); }
  std::string field() { return name('d', 5); }

  std::string node() {
    if (dice_.chance(2)) return "<urn:long:" + noise(3000) + ">";
    if (dice_.chance(5)) return dice_.one_of({type(), link()});
    return dice_.chance(20) ? fmt::format("_:b{}", dice_.below(4)) : name('i', 12);
  }

  // It must not compress, or it would fit in an index.
  std::string noise(size_t size) {
    std::string text;
    while (text.size() < size) text += static_cast<char>('a' + dice_.below(26));
    return text;
  }

  std::string literal() {
    const std::string text = '"' + (dice_.chance(2) ? noise(5000) : dice_.pick(spellings)) + '"';
    return text +
           (dice_.chance(10) ? dice_.one_of({"@en", "@de-at"}) : "^^" + dice_.pick(datatypes));
  }

  std::string predicate_and_object() {
    const size_t roll = dice_.below(100);
    if (roll < 20) return "a " + type();
    if (roll < 45) return link() + " " + node();
    if (roll < 85) return field() + " " + literal();
    if (roll < 88) return "owl:sameAs " + node();
    if (roll < 91) return "ex:list ( 1 1 " + node() + " )";
    return dice_.one_of({"a", "rdfs:label", "ex:undeclared", link(), field()}) + " " +
           (dice_.chance(50) ? node() : literal());
  }

  std::string restriction() {
    return dice_.one_of(
        {fmt::format("[ owl:onProperty {} ; owl:cardinality 1 ]", field()),
         fmt::format("[ owl:onProperty {} ; owl:maxCardinality 1 ]", link()),
         fmt::format("[ owl:onProperty {} ; owl:allValuesFrom {} ]", link(), type()),
         fmt::format("[ owl:onProperty {} ; owl:hasValue {} ]", link(), node()),
         fmt::format("[ owl:onProperty {} ; owl:hasValue {} ]", field(), literal())});
  }

  std::string axiom() {
    const std::string classes = dice_.chance(60)
                                    ? type()
                                    : "[ " + dice_.one_of({"owl:unionOf", "owl:intersectionOf"}) +
                                          " ( ex:C0 " + type() + " ) ]";
    const std::string range = field() + " rdfs:range " + dice_.pick(datatypes);
    return dice_.one_of(
        {range, range, range, type() + " rdfs:subClassOf " + type(),
         type() + " rdfs:subClassOf " + restriction(), type() + " owl:equivalentClass " + classes,
         type() + " owl:hasKey ( " + field() + " )", link() + " rdfs:domain " + classes,
         field() + " rdfs:domain " + classes, link() + " rdfs:range " + classes,
         link() + " owl:inverseOf " + link(), field() + " rdfs:subPropertyOf " + field(),
         field() + " a owl:DatatypeProperty , owl:FunctionalProperty",
         link() + " a " +
             dice_.one_of({"owl:FunctionalProperty", "owl:InverseFunctionalProperty",
                           "owl:TransitiveProperty"})});
  }

  Dice dice_;
};

std::string all_spelled(const std::string& datatype) {
  std::string list;
  for (const std::string& spelling : spellings)
    list += fmt::format("\"{}\"^^{} ", spelling, datatype);
  return list;
}

Graph default_graph_of(const Words& command, const TempDir& folder) {
  return parse_graph(output_of(program(
      folder, command + Words{"query", "--format=ntriples", "CONSTRUCT WHERE { ?s ?p ?o }"})));
}

Graph merge_of(const Words& files) {
  Graph graph;
  for (const std::string& file : files) graph.merge(read_graph(file));
  return graph;
}

// As plain text, which is all that the reference answers give.
std::multiset<Words> rows_of(const Answer& answer) {
  std::multiset<Words> rows;
  for (const Bindings& row : answer.rows) {
    Words texts;
    for (const auto& [name, term] : row) texts.push_back(term.text);
    rows.insert(texts);
  }
  return rows;
}

void check_lubm_answers(const StoredDatabase& database, const std::filesystem::path& lubm) {
  const WebServer server(database);
  for (size_t number = 1; number <= 14; ++number) {
    CAPTURE(number);
    const std::string query = read_file(lubm / fmt::format("queries/q{}.rq", number));
    const Answer expected =
        parse_answer(read_file(lubm / fmt::format("answers/q{}.csv", number)), "csv");
    const bool has_same_rows = rows_of(answer_to(server, query)) == rows_of(expected);
    CHECK(has_same_rows);
    if (number != 3 && number != 6 && number != 7) continue;
    const Analysis analysis = analysis_of(database, {}, query);
    INFO(analysis.text);
    CHECK(analysis.statements_run == 1);
    if (number == 6) CHECK(analysis.scans == 2);  // the class, and Thing for the IRIs
  }
}

}  // namespace

TEST_CASE("random graphs come back from store, and entail what they do as files") {
  const Engine engine = each_engine();
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t count =
      number_from_environment("CROSS_WRAP_DATABASES", 1) * (engine == Engine::sqlite ? 12 : 1);
  for (size_t seed = first; seed < first + count; ++seed) {
    GraphMaker maker(seed);
    const StoredDatabase database(engine);
    Words files;
    for (const std::string& text :
         {maker.axioms() + maker.facts(), maker.facts() + maker.axioms()}) {
      files.push_back(
          database.folder().write(fmt::format("{}.trig", files.size()), with_prefixes(text)));
      UNSCOPED_INFO(text);
    }
    CAPTURE(seed);
    // Named again, since an axiom that two runs both bring is stored once.
    database.output_of({"store", files[0]});
    database.output_of(Words{"store"} + files);
    CHECK(graph_difference(merge_of(files), database.stated()) == "");
    check_mentions(database.run(Words{"store"} + files).err, {"up to date"});
    CHECK(
        graph_difference(default_graph_of({"--ak", files[0], "--ak", files[1]}, database.folder()),
                         default_graph_of(database.source(), database.folder())) == "");
  }
}

TEST_CASE("every spelling comes back from every type of column that store makes") {
  const StoredDatabase database(each_engine());
  std::string text;
  for (size_t d = 0; d < datatypes.size(); ++d) {
    text += fmt::format(
        "ex:one{0} a owl:FunctionalProperty ; rdfs:range {1} . ex:many{0} rdfs:range {1} . {1} a "
        "rdfs:Datatype .\n",
        d, datatypes[d]);
    text += fmt::format("ex:one{0} rdfs:range [ a rdfs:Datatype ; owl:oneOf ( {1} ) ] .\n", d,
                        all_spelled(datatypes[d]));
    for (size_t s = 0; s < spellings.size(); ++s)
      text += fmt::format("ex:i{0} ex:one{1} \"{2}\"^^{3} . ex:all ex:many{1} \"{2}\"^^{3} .\n", s,
                          d, spellings[s], datatypes[d]);
  }
  database.store(text);
  CHECK(database.difference_from(text) == "");
  check_mentions(database.store(text), {"up to date"});
  const Graph expected = expected_graph(database, text);
  for (const Words& options : {Words{}, Words{"--no-pushdown"}})
    CHECK(graph_difference(expected,
                           default_graph_of(database.source() + options, database.folder())) == "");
}

TEST_CASE("a graph of very many undeclared terms comes back from store") {
  const StoredDatabase database(Engine::sqlite);
  std::string text = "ex:p0 a owl:ObjectProperty . ex:C0 a owl:Class .";
  for (int n = 0; n < 2500; ++n) text += fmt::format("ex:i a ex:C{0} ; ex:p{0} {0} .", n);
  database.store(text);
  CHECK(database.difference_from(text) == "");
  CHECK(database.output_of(
            {"query", "--format=csv", "SELECT ?o { ?s a ex:C0 , ex:C77 ; ex:p0 0 ; ex:p99 ?o }"}) ==
        "o\r\n99\r\n");
}

TEST_CASE("every public ontology comes back from store") {
  const auto folder = shared_path("data/ontologies");
  if (!folder) return;
  Words all;
  for (const std::string& name : files_in(*folder)) {
    if (!name.ends_with(".owl") && !name.ends_with(".rdf")) continue;
    CAPTURE(name);
    const StoredDatabase database(Engine::sqlite);
    database.output_of({"store", all.emplace_back(*folder / name)});
    CHECK(graph_difference(read_graph(all.back()), database.stated()) == "");
    check_mentions(database.run({"store", all.back()}).err, {"up to date"});
  }
  CHECK(all.size() == 10);
  // Making tables is what takes a server its time.
  std::erase_if(all, [](const std::string& file) { return !has_text(file, "biopax"); });
  for (const Engine engine : {Engine::postgresql, Engine::mariadb}) {
    const StoredDatabase database(engine);
    database.output_of(Words{"store"} + all);
    CHECK(graph_difference(merge_of(all), database.stated()) == "");
  }
}

TEST_CASE("LUBM comes back from store, and gives its 14 reference answers") {
  const auto lubm = shared_path("data/lubm");
  if (!lubm) return;
  const StoredDatabase database(each_engine());
  Words files;
  for (const std::string& name : files_in(*lubm)) {
    if (name.ends_with(".owl")) files.push_back(*lubm / name);
  }
  const Outcome outcome = database.run(Words{"store", "--strict"} + files);
  REQUIRE(outcome.status == 0);
  CHECK(count_warnings(outcome.err) == 0);
  CHECK(database.column(R"(SELECT count(*) FROM "Student")") == "7790");
  check_lubm_answers(database, *lubm);
  if (database.engine() == Engine::sqlite)
    CHECK(graph_difference(merge_of(files), database.stated()) == "");
}

}  // namespace cw::test
