// The readers against the W3C syntax suites, and against rapper on published ontologies.
#include <algorithm>
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "mapping/rdf/read/read.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/manifest.hpp"
#include "tests/support/system/process.hpp"

namespace cw::test {
namespace {

void check_entry(const ManifestEntry& entry, rdf::InputSyntax syntax) {
  INFO(entry.name);
  const std::string bytes = read_file(entry.action);
  const rdf::ReadOptions told{.name = "input", .base = entry.base, .syntax = syntax};
  if (entry.type.ends_with("NegativeSyntax")) {
    CHECK_THROWS_WITH(rdf::read_document(bytes, told), Catch::Matches("input:\\d+:\\d+: .+"));
    return;
  }
  Graph graph;
  CHECK_NOTHROW(graph = graph_of(rdf::read_document(bytes, told)));
  if (entry.type.ends_with("Eval")) CHECK(graph_difference(read_graph(entry.result), graph) == "");

  Graph recognised;
  CHECK_NOTHROW(recognised = graph_of(rdf::read_document(bytes, {.base = entry.base})));
  CHECK(graph_difference(graph, recognised) == "");
}

void check_suite(const std::string& folder, rdf::InputSyntax syntax, size_t size) {
  const auto manifest = shared_path("suites/" + folder + "/manifest.ttl");
  if (!manifest) return;
  const std::vector<ManifestEntry> entries = read_manifest(*manifest);
  CHECK(entries.size() == size);
  for (const ManifestEntry& entry : entries) check_entry(entry, syntax);
}

// rapper squeezes the spaces in an attribute's value, which XML says to keep.
Graph with_single_spaces(const Graph& graph) {
  Graph result;
  for (rdf::Quad quad : graph) {
    std::string& text = quad.object.text;
    const auto both_spaces = [](char a, char b) { return a == ' ' && b == ' '; };
    text.erase(std::unique(text.begin(), text.end(), both_spaces), text.end());
    result.insert(quad);
  }
  return result;
}

}  // namespace

TEST_CASE("The W3C Turtle suite passes") {
  check_suite("turtle", rdf::InputSyntax::turtle, 313);
}

TEST_CASE("The W3C N-Triples suite passes") {
  check_suite("ntriples", rdf::InputSyntax::ntriples, 70);
}

TEST_CASE("The W3C RDF/XML suite passes") {
  check_suite("rdf-xml", rdf::InputSyntax::rdf_xml, 166);
}

TEST_CASE("Published ontologies read as rapper reads them") {
  const auto folder = shared_path("data/ontologies");
  if (!folder) return;
  const std::string base = "http://example.org/base";
  size_t files = 0;
  for (const std::filesystem::path& file : std::filesystem::directory_iterator(*folder)) {
    if (file.extension() != ".owl" && file.extension() != ".rdf") continue;
    INFO(file);
    const Graph theirs =
        parse_graph(output_of({{"rapper", "-q", "-o", "ntriples", file.string(), base}}));
    CHECK(graph_difference(with_single_spaces(theirs),
                           with_single_spaces(read_graph(file, base))) == "");
    ++files;
  }
  CHECK(files >= 10);
}

}  // namespace cw::test
