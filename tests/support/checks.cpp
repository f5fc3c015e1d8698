#include "tests/support/checks.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

Graph without_blank_nodes(Graph graph) {
  std::erase_if(graph, [](const auto& q) { return q.subject.is_blank() || q.object.is_blank(); });
  return graph;
}

std::string ascii_target(const std::string& target) {
  return percent_encoded(target, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

}  // namespace

std::string with_prefixes(const std::string& statements) {
  return "@prefix : <schema#> . @prefix t: <t#> . @prefix cw: <urn:cross-wrap:vocab#> . "
         "@prefix ex: <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
         "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . "
         "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . "
         "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . " +
         statements;
}

Graph turtle(const std::string& text, const std::string& base) {
  return parse_graph(text, base, rdf::InputSyntax::turtle);
}

Graph expected_graph(const Database& database, const std::string& statements) {
  return turtle(with_prefixes(statements), database.base());
}

Graph printed_graph(const Database& database, const Words& arguments) {
  return turtle(database.output_of(arguments));
}

Graph fetched_graph(const WebServer& server, const std::string& target) {
  const auto response = server.get(target);
  INFO(target << "\n" << response.body.substr(0, 500));
  REQUIRE(response.status == 200);
  REQUIRE(response.complete);
  return turtle(response.body);
}

std::vector<rdf::Term> objects_of(const Graph& graph, std::string_view predicate) {
  std::vector<rdf::Term> objects;
  for (const auto& quad : graph) {
    if (quad.predicate.is(predicate)) objects.push_back(quad.object);
  }
  return objects;
}

size_t occurrences(std::string_view text, std::string_view part) {
  size_t count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

size_t count_warnings(const std::string& messages) {
  return occurrences(messages, "cross-wrap: warning: ");
}

Words files_in(const std::filesystem::path& folder) {
  Words files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, absent)) {
    if (entry.is_regular_file()) files.push_back(entry.path().lexically_relative(folder));
  }
  std::ranges::sort(files);
  return files;
}

void check_mentions(const std::string& text, const Words& facts) {
  for (const auto& fact : facts) CHECK_THAT(text, Catch::Contains(fact));
}

void check_failure(const Outcome& outcome, int status, const Words& facts) {
  INFO(outcome.err);
  CHECK(outcome.status == status);
  check_mentions(outcome.err, Words{"cross-wrap: "} + facts);
}

Graph check_served(const WebServer& server, const Graph& dump, const std::string& base) {
  std::map<std::string, Graph> by_target;
  for (const auto& quad : dump) {
    if (quad.subject.is_iri() && quad.subject.text.starts_with(base)) {
      by_target[target_of(quad.subject.text)].insert(quad);
    }
  }
  REQUIRE_FALSE(by_target.empty());
  // The Schema's document is the Schema alone: what knowledge adds to its terms is in another.
  if (const auto terms = by_target.find(target_of(base + "schema")); terms != by_target.end()) {
    const auto knowledge = fetched_graph(server, target_of(base + "ak"));
    std::erase_if(terms->second,
                  [&](const auto& quad) { return contains_graph(knowledge, {quad}); });
  }
  Graph sum;
  for (const auto& [target, statements] : by_target) {
    CAPTURE(target);
    auto document = fetched_graph(server, target);
    CHECK(missing_from(document, statements) == "");
    CHECK(missing_from(dump, without_blank_nodes(document)) == "");
    if (const auto encoded = ascii_target(target); encoded != target) {
      CHECK(graph_difference(document, fetched_graph(server, encoded)) == "");
    }
    sum.merge(document);
  }
  return sum;
}

}  // namespace cw::test
