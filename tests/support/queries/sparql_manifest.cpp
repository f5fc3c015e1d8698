#include "tests/support/queries/sparql_manifest.hpp"

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/queries/manifest.hpp"

namespace cw::test {
namespace {

using Path = std::filesystem::path;

std::string local_name(const rdf::Term& term) {
  return term.text.substr(term.text.find_last_of("#/") + 1);
}

Path file_of(const rdf::Term& term) {
  return rdf::path_from_iri(term.text).value_or("");
}

std::vector<Path> files_of(const Graph& graph, const rdf::Term& action, const std::string& role) {
  const std::string property = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#" + role;
  std::vector<Path> files;
  for (const rdf::Term& file : objects_of(graph, action, property)) files.push_back(file_of(file));
  return files;
}

std::vector<std::string> regimes_of(const Graph& graph, const rdf::Term& action) {
  const rdf::Term stated =
      object_of(graph, action, "http://www.w3.org/ns/sparql-service-description#entailmentRegime");
  std::vector<std::string> regimes;
  if (stated.is_iri() && !stated.text.empty()) regimes.push_back(local_name(stated));
  for (const rdf::Term& regime : members_of(graph, stated)) regimes.push_back(local_name(regime));
  return regimes;
}

SparqlTest read_test(const Graph& graph, const rdf::Term& entry, const Path& folder) {
  const rdf::Term action = object_of(graph, entry, manifest_term("action"));
  const std::vector<Path> queries = files_of(graph, action, "query");
  return {(folder.parent_path().filename() / folder.filename() / local_name(entry)).string(),
          local_name(object_of(graph, entry, rdf::type)),
          queries.empty() ? file_of(action) : queries.front(),
          files_of(graph, action, "data"),
          files_of(graph, action, "graphData"),
          file_of(object_of(graph, entry, manifest_term("result"))),
          object_of(graph, entry, manifest_term("resultCardinality"))
              .is(manifest_term("LaxCardinality")),
          regimes_of(graph, action)};
}

void add_tests(const Path& manifest, std::vector<SparqlTest>& tests) {
  const Graph graph = read_graph(manifest);
  for (const rdf::Quad& quad : graph) {
    if (quad.predicate.is(manifest_term("include"))) {
      for (const rdf::Term& part : members_of(graph, quad.object)) add_tests(file_of(part), tests);
    } else if (quad.predicate.is(manifest_term("entries"))) {
      for (const rdf::Term& entry : members_of(graph, quad.object)) {
        tests.push_back(read_test(graph, entry, manifest.parent_path()));
      }
    }
  }
}

}  // namespace

std::vector<SparqlTest> read_sparql_tests(const Path& suite) {
  std::vector<SparqlTest> tests;
  add_tests(suite / "sparql10/manifest.ttl", tests);
  add_tests(suite / "sparql10/extended-manifest-evaluation.ttl", tests);
  add_tests(suite / "sparql11/manifest-all.ttl", tests);
  return tests;
}

}  // namespace cw::test
