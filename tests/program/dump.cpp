// What `dump` writes: its formats, its files and its progress bar.
#include <algorithm>
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

// Keyed and keyless rows, with all that one format or another must escape.
constexpr const char* awkward_sql = R"(
  CREATE TABLE "odd one" (k TEXT NOT NULL PRIMARY KEY, "名前" TEXT, x DOUBLE, d DECIMAL, b BOOLEAN);
  INSERT INTO "odd one" VALUES
    ('a&b''c', '<a href="x">&amp;</a> ]]> \ """', 1e-7, 42, 1),
    ('Zoë.', ' two' || char(13, 10, 9) || 'lines 😀' || char(8232) || '"', 1e999, -0.5, 0),
    ('', '', NULL, NULL, NULL);
  CREATE TABLE loose (k TEXT REFERENCES "odd one", day DATE);
  INSERT INTO loose VALUES ('Zoë.', '2024-02-29'), ('Zoë.', '2024-02-29'), (NULL, NULL);
  CREATE TABLE spare (n INTEGER);
  INSERT INTO spare VALUES (1);
  CREATE TABLE vacant (id INTEGER PRIMARY KEY);)";

constexpr const char* awkward_knowledge =
    "ex:a ex:says 'oui'@fr, '01'^^xsd:integer, 'x'^^ex:type, ( 1 [ ex:b ex:c ] ) .";

std::string gunzip(const std::string& bytes) {
  return output_of({.words = {"gzip", "--decompress"}, .input = bytes});
}

std::vector<std::string_view> sorted_lines(const std::string& text) {
  auto lines = split(text, '\n');
  std::ranges::sort(lines);
  return lines;
}

}  // namespace

TEST_CASE("every format holds the same graph") {
  const Database database(Engine::sqlite);
  database.execute(library_sql() + awkward_sql);
  database.folder().write("db.ak.ttl", with_prefixes(awkward_knowledge));
  const auto call = GENERATE(Words{"dump"}, Words{"dump", "--view=direct"}, Words{"schema"},
                             Words{"dump", "--data-only", "vacant"});
  const auto expected = printed_graph(database, call);
  for (const auto& format : all_formats()) {
    CAPTURE(call, format.name);
    const auto text = database.output_of(call + Words{"--format", format.name});
    CHECK(graph_difference(expected, parsed_by_others(format, text)) == "");
  }
}

TEST_CASE("named graphs are kept by the formats that have them and refused by the rest") {
  const Database database(Engine::sqlite);
  database.folder().write("more.trig", with_prefixes("ex:g { ex:a ex:b ex:c }"));
  const rdf::Quad quad{rdf::iri("http://example.org/a"), rdf::iri("http://example.org/b"),
                       rdf::iri("http://example.org/c"), rdf::iri("http://example.org/g")};
  for (const auto& format : all_formats()) {
    CAPTURE(format.name);
    const auto outcome = database.run({"dump", "--ak=more.trig", "--format", format.name});
    if (is_one_of(format.name, {"nquads", "trig", "jsonld"})) {
      CHECK(parsed_by_others(format, outcome.out).contains(quad));
    } else {
      check_failure(outcome, 1, {"graph", "trig"});
    }
  }
}

TEST_CASE("RDF/XML refuses a predicate that ends in no XML name") {
  const Database database(Engine::sqlite);
  database.execute(R"(CREATE TABLE t ("2024" INTEGER); INSERT INTO t VALUES (1);)");
  check_failure(database.run({"dump", "--view=direct", "--format=rdfxml"}), 1, {"2024", "turtle"});
  CHECK(database.run({"dump", "--format=rdfxml"}).status == 0);
}

TEST_CASE("Turtle uses prefixes and keeps a row together with its cells") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const auto text = library.output_of({"dump", "--data-only", "author"});
  INFO(text);
  CHECK(occurrences(text, "schema#") == 1);
  CHECK(occurrences(text, " a :author") == 3);
  CHECK(text.rfind("id=1") < text.find("id=2"));
  CHECK(text.find("Lindqvist") < text.find("id=2"));
}

TEST_CASE("--out writes the Schema, the knowledge and a file a table") {
  const auto format = GENERATE(from_range(all_formats()));
  const bool gzip = GENERATE(false, true);
  CAPTURE(format.name, gzip);
  const Database database(Engine::sqlite);
  database.execute(awkward_sql);
  database.folder().write("db.ak.ttl", with_prefixes(awkward_knowledge));
  const Words call{"dump", "--out", "deep/rdf", "--format", format.name};
  CHECK(database.output_of(gzip ? call + Words{"--gzip"} : call) == "");

  const auto folder = database.folder() / "deep/rdf";
  Words names{"ak", "data/loose", "data/odd one", "data/spare", "data/vacant", "schema"};
  for (auto& name : names) name += "." + format.extension + (gzip ? ".gz" : "");
  REQUIRE(files_in(folder) == names);

  Graph sum;
  for (const auto& name : names) {
    const auto bytes = read_file(folder / name);
    sum.merge(parsed_by_others(format, gzip ? gunzip(bytes) : bytes));
  }
  auto expected = printed_graph(database, {"dump"});
  expected.merge(expected_graph(database, "<ak> a owl:Ontology ; owl:imports <schema> ."));
  CHECK(graph_difference(expected, sum) == "");
}

TEST_CASE("--out gives any table a file of its own inside the folder") {
  const Database database(Engine::sqlite);
  const std::string long_name(300, 'n');
  const Words tables{"../up",     "a/b",  "a%2Fb",  ".hidden",       "..",
                     "new\nline", "名前", "schema", long_name + "1", long_name + "2"};
  for (const auto& table : tables) {
    database.execute("CREATE TABLE " + enclose(table) + " AS SELECT 1 AS n;");
  }
  database.output_of({"dump", "--out", "rdf"});
  const auto folder = database.folder() / "rdf/data";
  const auto files = files_in(folder);
  CHECK(files.size() == tables.size());
  CHECK_THAT(files, Catch::Contains(Words{"%2E.%2Fup.ttl", "a%2Fb.ttl", "a%252Fb.ttl",
                                          "%2Ehidden.ttl", "new%0Aline.ttl", "名前.ttl"}));
  for (const auto& file : files)
    CHECK(objects_of(read_graph(folder / file), rdf::type).size() == 1);
}

TEST_CASE("--out tells tables of one name apart by their schemas") {
  const Database database(Engine::postgresql);
  database.execute("CREATE SCHEMA hr; CREATE TABLE hr.t (n INTEGER); CREATE TABLE t (n INTEGER);");
  database.output_of({"dump", "--out", "rdf"});
  CHECK(files_in(database.folder() / "rdf/data") == Words{"hr--t.ttl", "t.ttl"});
}

TEST_CASE("a file gets its name only when it is complete") {
  const Database database(Engine::postgresql);
  database.execute(bulk_sql(database.engine()) + late_view_sql("pg_sleep(600)::text"));
  const auto earlier = database.folder().write("rdf/data/late.ttl", "# an earlier dump\n");
  Process dump(database.command({"dump", "--include=late", "--out", "rdf"}));
  REQUIRE(eventually([&] {
    return database.execute("SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep';") != "";
  }));
  CHECK(files_in(earlier.parent_path()).size() == 2);
  CHECK(read_file(earlier) == "# an earlier dump\n");

  dump.signal(SIGTERM);
  CHECK(dump.wait().status != 0);
  CHECK(files_in(earlier.parent_path()) == Words{"late.ttl"});
  CHECK(read_file(earlier) == "# an earlier dump\n");
}

TEST_CASE("--jobs and --gzip change no triple") {
  const Database database(each_engine());
  database.execute(library_sql() + "CREATE TABLE many (n INTEGER PRIMARY KEY);" +
                   "INSERT INTO many SELECT n * n FROM " + numbers(database.engine(), 30'000) +
                   ";");
  const Words call{"dump", "--data-only", "--format=ntriples"};
  const auto alone = database.output_of(call + Words{"--jobs=1"});
  CHECK(occurrences(alone, "\n") == 98 + (4 * 30'000));
  const auto parallel = database.output_of(call + Words{"--jobs=5"});
  CHECK((sorted_lines(parallel) == sorted_lines(alone)));
  const auto zipped = gunzip(database.output_of(call + Words{"--jobs=3", "--gzip"}));
  CHECK((sorted_lines(zipped) == sorted_lines(alone)));
}

TEST_CASE("progress shows on a terminal and nowhere else") {
  const Database database(Engine::postgresql);
  database.execute(bulk_sql(database.engine()) + late_view_sql("pg_sleep(2)::text") + "ANALYZE;");
  auto command = database.command({"dump", "--out", "rdf"});
  CHECK(run(command).err.find_first_of("\r\x1b") == std::string::npos);

  Stream terminal(Stream::Kind::terminal);
  command.err_to = terminal.path();
  command.environment["TERM"] = "xterm";
  Process dump(command);
  const auto shown = replace_all(terminal.read_to_end(), "\r\n", "\n");
  CHECK(dump.wait().status == 0);
  check_mentions(shown, {"\r", "rows"});
}

TEST_CASE("a dump whose reader goes away stops") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  Stream pipe(Stream::Kind::pipe);
  auto command = database.command({"dump"});
  command.out_to = pipe.path();
  Process dump(command);
  pipe.read_until("xxx");
  pipe.hang_up();
  const int status = dump.wait().status;
  CHECK((status == 1 || status == 128 + SIGPIPE));
}

}  // namespace cw::test
