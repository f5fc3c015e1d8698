// The readers against the W3C syntax suites, and against rapper on published ontologies.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "mapping/rdf/read/read.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/manifest.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/process.hpp"

namespace cw::test {
namespace {

void check_entry(const ManifestEntry& entry, rdf::Syntax syntax) {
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

void check_suite(const std::string& folder, rdf::Syntax syntax, size_t size) {
  const auto manifest = shared_path("suites/" + folder + "/manifest.ttl");
  if (!manifest) return;
  const std::vector<ManifestEntry> entries = read_manifest(*manifest);
  CHECK(entries.size() == size);
  for (const ManifestEntry& entry : entries) check_entry(entry, syntax);
}

}  // namespace

TEST_CASE("The W3C Turtle suite passes") {
  check_suite("turtle", rdf::Syntax::turtle, 313);
}

TEST_CASE("The W3C N-Triples suite passes") {
  check_suite("ntriples", rdf::Syntax::ntriples, 70);
}

}  // namespace cw::test
