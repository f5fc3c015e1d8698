// The verbs `attach` and `detach`, and the list that they keep.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"

namespace cw::test {
namespace {

constexpr const char* triple =
    "<http://localhost:2020/db/schema#author> <http://example.org/note> \"café €\" .\n";

std::string rdf_xml(const std::string& encoding) {
  return R"(<?xml version="1.0" encoding=")" + encoding + R"("?>
    <!DOCTYPE rdf:RDF [ <!ENTITY schema "http://localhost:2020/db/schema#"> ]>
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://example.org/">
      <rdf:Description rdf:about="&schema;author"><ex:note>café €</ex:note></rdf:Description>
    </rdf:RDF>)";
}

constexpr const char* owl_xml = R"(<?xml version="1.0"?>
  <Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="http://example.org/notes">
    <Prefix name="db" IRI="http://localhost:2020/db/schema#"/>
    <Import>http://localhost:2020/db/schema</Import>
    <AnnotationAssertion>
      <AnnotationProperty IRI="http://example.org/note"/>
      <AbbreviatedIRI>db:author</AbbreviatedIRI>
      <Literal>café €</Literal>
    </AnnotationAssertion>
  </Ontology>)";

std::string encoded(const std::string& text, const std::string& encoding) {
  return output_of({.words = {"iconv", "-f", "UTF-8", "-t", encoding}, .input = text});
}

struct Fixture {
  Database database{Engine::sqlite};
  const TempDir& folder = database.folder();
  std::filesystem::path list = folder / "db.ak.ttl";

  Fixture() { database.execute(library_sql()); }

  bool knows_note(const Words& options = {}) const {
    return contains_graph(printed_graph(database, options + Words{"dump"}), turtle(triple));
  }
};

}  // namespace

TEST_CASE_METHOD(Fixture, "a file is recognised by its content, as editors save it") {
  const auto [kind, bytes] = GENERATE(table<std::string, std::string>({
      {"N-Triples", triple},
      {"Turtle with a byte-order mark",
       "\xEF\xBB\xBF" + with_prefixes(":author ex:note 'café €' .\r\n")},
      {"Turtle in UTF-16", encoded(with_prefixes(":author ex:note 'café €' ."), "UTF-16")},
      {"TriG", "{ " + std::string(triple) + " }"},
      {"RDF/XML", rdf_xml("UTF-8")},
      {"RDF/XML in UTF-16", encoded(rdf_xml("UTF-16"), "UTF-16")},
      {"RDF/XML in a code page", encoded(rdf_xml("windows-1252"), "windows-1252")},
      {"OWL/XML", owl_xml},
  }));
  CAPTURE(kind);
  folder.write("knowledge.owl", bytes);
  const auto outcome = database.run({"attach", "knowledge.owl"});
  INFO(outcome.err);
  CHECK(outcome.status == 0);
  CHECK(count_warnings(outcome.err) == 0);
  CHECK(knows_note());
}

TEST_CASE_METHOD(Fixture, "attach adds a file once, lists it, and detach takes it away") {
  const std::string name = GENERATE("notes.nt", "my files/café #1 100%.nt");
  folder.write(name, triple);
  database.output_of({"attach", name});
  database.output_of({"attach", "./" + name});
  CHECK(objects_of(read_graph(list), "http://www.w3.org/2002/07/owl#imports").size() == 1);
  CHECK(occurrences(database.output_of({"attach"}), name) == 1);
  CHECK(knows_note());
  check_mentions(database.run({"schema"}).err, {"db.ak.ttl"});

  database.output_of({"detach", name});
  CHECK_FALSE(knows_note());
  CHECK_THAT(database.output_of({"attach"}), !Catch::Contains(name));
  const auto again = database.run({"detach", name});
  CHECK(again.status != 0);
  check_mentions(again.err, {name});
}

TEST_CASE_METHOD(Fixture, "the rest of the list stays as the user wrote it") {
  const auto own = "# Mine.\n" + with_prefixes("\n:book   ex:note  'kept' .  # and this\n");
  folder.write("db.ak.ttl", own);
  folder.write("notes.nt", triple);
  database.output_of({"attach", "notes.nt"});
  check_mentions(read_file(list), {own});
  check_mentions(database.output_of({"dump"}), {"kept", "café"});
  database.output_of({"detach", "notes.nt"});
  CHECK(read_file(list) == own);
}

TEST_CASE_METHOD(Fixture, "one bad file among several attaches none") {
  folder.write("good.nt", triple);
  folder.write("broken.ttl", "<a> <b> .");
  folder.write("wrong.ttl", with_prefixes(":book cw:uniqueKey 'nosuch' ."));
  for (const std::string bad : {"broken.ttl", "wrong.ttl", "absent.ttl"}) {
    check_failure(database.run({"attach", "good.nt", bad}), 1, {bad});
    CHECK_FALSE(exists(list));
  }
}

TEST_CASE_METHOD(Fixture, "a file that has broken or gone can still be detached") {
  folder.write("notes.nt", triple);
  database.output_of({"attach", "notes.nt"});
  if (GENERATE(true, false)) {
    remove(folder / "notes.nt");
  } else {
    folder.write("notes.nt", "<a> <b> .");
  }
  check_failure(database.run({"dump"}), 1, {"notes.nt"});
  database.output_of({"detach", "notes.nt"});
  CHECK_FALSE(knows_note());
}

TEST_CASE_METHOD(Fixture, "--ak-dir keeps the list elsewhere, and --no-attached skips it") {
  folder.write("notes.nt", triple);
  create_directory(folder / "lists");
  database.output_of({"attach", "--ak-dir=lists", "notes.nt"});
  CHECK(files_in(folder / "lists") == Words{"db.ak.ttl"});
  CHECK_FALSE(knows_note());
  CHECK(knows_note({"--ak-dir=lists"}));
  CHECK_FALSE(knows_note({"--ak-dir=lists", "--no-attached"}));
  CHECK(knows_note({"--no-attached", "--ak=notes.nt"}));
}

TEST_CASE_METHOD(Fixture, "an import is never fetched over the network") {
  const Database other(Engine::sqlite, "other");
  const WebServer server(other);
  const auto address = server.url("/other/schema");
  folder.write("imports.ttl", with_prefixes("ex:o owl:imports <" + address + "> ."));
  check_mentions(database.run({"dump", "--ak=imports.ttl"}).err, {address});
  server.get("/health");
  REQUIRE(server.logs("/health"));
  CHECK_THAT(server.log(), !Catch::Contains("GET /other/schema"));
}

}  // namespace cw::test
