#include "tests/support/formats.hpp"

#include <catch2/catch.hpp>

namespace cw::test {
namespace {

// Left to itself, rdflib respells literals and gives the default graph a name.
constexpr const char* json_ld_to_nquads = R"(
import rdflib, sys
rdflib.NORMALIZE_LITERALS = False
default = rdflib.URIRef("urn:x-default")
graph = rdflib.ConjunctiveGraph()
graph.parse(data=sys.stdin.buffer.read().decode(), format="json-ld", publicID=default)
sys.stdout.buffer.write(graph.serialize(format="nquads").replace(default.n3(), "").encode())
)";

Words parser_call(const std::string& parser, const std::string& format) {
  const std::string base = "http://example.org/no-base-should-be-needed/";
  if (parser == "rapper") return {"rapper", "-q", "-i", format, "-o", "nquads", "-", base};
  if (parser == "serdi") return {"serdi", "-i", format, "-o", "nquads", "-", base};
  return {"/usr/bin/python3", "-c", json_ld_to_nquads};  // Debian's, which has Debian's modules
}

}  // namespace

const std::vector<Format>& all_formats() {
  static const std::vector<Format> formats{
      {"turtle", "ttl", "text/turtle", {"serdi", "rapper"}},
      {"ntriples", "nt", "application/n-triples", {"serdi", "rapper"}},
      {"nquads", "nq", "application/n-quads", {"serdi", "rapper"}},
      {"trig", "trig", "application/trig", {"serdi", "rapper"}},
      {"rdfxml", "rdf", "application/rdf+xml", {"rapper"}},
      {"jsonld", "jsonld", "application/ld+json", {"rdflib"}}};
  return formats;
}

Outcome parse_with(const std::string& parser, const Format& format, const std::string& text) {
  return run({.words = parser_call(parser, format.name), .input = text});
}

Graph parsed_by_others(const Format& format, const std::string& text) {
  std::vector<Graph> graphs;
  for (const auto& parser : format.parsers) {
    const auto outcome = parse_with(parser, format, text);
    INFO(parser << " reading " << format.name << ": " << outcome.err.substr(0, 1000));
    REQUIRE(outcome.status == 0);
    graphs.push_back(parse_graph(outcome.out, {}, rdf::InputSyntax::nquads));
    if (graphs.size() > 1) CHECK(graph_difference(graphs.front(), graphs.back()) == "");
  }
  return graphs.front();
}

}  // namespace cw::test
