// IRI handling, and the graph comparisons that other tests rely on.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "mapping/rdf/iri.hpp"
#include "tests/support/graphs.hpp"

namespace cw::test {
namespace {

using Catch::Contains;

Graph graph(const std::string& text) {
  return parse_graph(text, "http://e.org/");
}

std::string ring(char name, int size) {
  std::string text;
  for (int i = 0; i < size; ++i) {
    text += fmt::format("_:{0}{1} <next> _:{0}{2} .\n", name, i, (i + 1) % size);
  }
  return text;
}

}  // namespace

TEST_CASE("References resolve against a base") {
  const auto [reference, expected] = GENERATE(table<std::string, std::string>({
      {"", "http://h/db/t/row?q"},
      {"#cell", "http://h/db/t/row?q#cell"},
      {"?", "http://h/db/t/row?"},
      {"x/./y/../z", "http://h/db/t/x/z"},
      {"..", "http://h/db/"},
      {"../../../../up", "http://h/up"},
      {"/a//b/.", "http://h/a//b/"},
      {"//other?a/../b", "http://other?a/../b"},
      {"id=1:2", "http://h/db/t/id=1:2"},
      {"urn:a/../b", "urn:a/../b"},
  }));
  CHECK(rdf::resolve_iri("http://h/db/t/row?q#f", reference) == expected);
  CHECK(rdf::resolve_iri("http://h", "a") == "http://h/a");
}

TEST_CASE("Values are percent-encoded, and come back from any spelling") {
  const std::string value = "Zoë a/b;c=100%~\u0085\uE000\U0001F600\xFF";
  const std::string safe = "Zoë%20a%2Fb%3Bc%3D100%25~%C2%85%EE%80%80\U0001F600%FF";
  CHECK(rdf::iri_safe(value) == safe);
  CHECK(rdf::percent_decode(safe) == value);
  CHECK(rdf::iri_from_uri(rdf::uri_from_iri(safe)) == safe);
  CHECK(rdf::uri_from_iri("é/%2F\r\n") == "%C3%A9/%2F%0D%0A");
  CHECK(rdf::iri_from_uri("t/%41=%c3%ab%2f%c3;%zz%") == "t/A=ë%2F%C3;%zz%");
  CHECK_FALSE(rdf::percent_decode("100%2").has_value());
}

TEST_CASE("What an IRI can't hold is named") {
  CHECK(rdf::iri_fault("http://e.org/a b") == "it holds a space");
  CHECK(rdf::iri_fault("a\n") == "it holds the control character U+000A");
  CHECK(rdf::iri_fault("caf\xE9") == "it is not UTF-8");
  CHECK_FALSE(rdf::iri_fault("http://e.org/é%20#[]").has_value());
}

TEST_CASE("Paths become file IRIs and back") {
  CHECK(rdf::file_iri("/a b/./c#é.ttl") == "file:///a%20b/c%23é.ttl");
  CHECK(rdf::path_from_iri("file:///a%20b/c%23é.ttl#x") == "/a b/c#é.ttl");
  CHECK(rdf::path_from_iri("FILE://localhost/a") == "/a");
  CHECK(rdf::path_from_iri("file:/a") == "/a");
  for (const char* other : {"file://host/a", "http://localhost/a", "a%00b"}) {
    CHECK_FALSE(rdf::path_from_iri(other).has_value());
  }
}

TEST_CASE("Isomorphism tells apart graphs whose nodes all look alike") {
  CHECK(isomorphic(graph(ring('a', 6) + ring('b', 3)), graph(ring('c', 3) + ring('d', 6))));
  CHECK_FALSE(isomorphic(graph(ring('a', 6)), graph(ring('a', 3) + ring('b', 3))));
  std::string spokes;
  std::string split_spokes;
  for (int i = 0; i < 6; ++i) {
    spokes += fmt::format("_:hub <has> _:a{} .", i);
    split_spokes += fmt::format("_:hub <has> _:{}{} .", i < 3 ? 'a' : 'b', i % 3);
  }
  const Graph wheel = graph(spokes + ring('a', 6));
  CHECK(isomorphic(wheel, graph(ring('a', 6) + spokes)));
  CHECK_THAT(graph_difference(wheel, graph(split_spokes + ring('a', 3) + ring('b', 3))),
             Contains("no blank nodes are joined as in"));
  CHECK_FALSE(isomorphic(graph("_:g { _:g <p> 1 }"), graph("_:g { _:s <p> 1 }")));
}

TEST_CASE("Thousands of indistinguishable blank nodes compare") {
  std::string text;
  for (int i = 0; i < 1500; ++i) text += "[] <cell> [ <value> 1 ] . _:hub <has> [ <value> 1 ] .\n";
  CHECK(isomorphic(graph(text), graph(text)));
  CHECK_FALSE(isomorphic(graph(text + "_:hub <p> 1 ."), graph(text + "[] <p> 1 .")));
}

TEST_CASE("Containment renames blank nodes one to one") {
  const Graph whole = graph("<s> <p> [ <a> 1 ; <b> 2 ], [ <a> 1 ], <o> .");
  CHECK(contains_graph(whole, graph("[] <a> 1 . [] <b> 2 . <s> <p> <o> .")));
  CHECK_FALSE(contains_graph(whole, graph("[] <a> 1 . [] <a> 1 . [] <b> 2 .")));
  CHECK_FALSE(contains_graph(graph("<s> <p> <o> ."), graph("<s> <p> [] .")));
  CHECK(missing_from(whole, graph("[] <a> 'x'@en .")) ==
        "missing (1):\n  _: <http://e.org/a> \"x\"@en .\n");
  CHECK_THAT(graph_difference(graph("<s> <p> <o> ."), whole), Contains("unexpected (5)"));
}

}  // namespace cw::test
