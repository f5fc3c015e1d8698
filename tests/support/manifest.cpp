#include "tests/support/manifest.hpp"

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/graphs.hpp"

namespace cw::test {
namespace {

std::string manifest_term(std::string_view name) {
  return std::string("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#").append(name);
}

// An empty IRI if there is none.
rdf::Term object_of(const Graph& graph, const rdf::Term& subject, std::string_view predicate) {
  const auto found = graph.lower_bound({subject, rdf::iri(predicate), rdf::iri("")});
  const bool matches =
      found != graph.end() && found->subject == subject && found->predicate.is(predicate);
  return matches ? found->object : rdf::iri("");
}

}  // namespace

std::vector<ManifestEntry> read_manifest(const std::filesystem::path& file) {
  const Graph graph = read_graph(file);
  const rdf::Term manifest = rdf::iri(rdf::file_iri(file));
  const std::string folder = rdf::resolve_iri(manifest.text, ".");
  const std::string base = object_of(graph, manifest, manifest_term("assumedTestBase")).text;

  std::vector<ManifestEntry> entries;
  for (rdf::Term list = object_of(graph, manifest, manifest_term("entries")); list.is_blank();
       list = object_of(graph, list, rdf::rest)) {
    const rdf::Term test = object_of(graph, list, rdf::first);
    const auto value = [&](std::string_view name) {
      return object_of(graph, test, manifest_term(name)).text;
    };
    const std::string type = object_of(graph, test, rdf::type).text;
    entries.push_back({value("name"), type.substr(type.find('#') + 1),
                       rdf::path_from_iri(value("action")).value_or(""),
                       rdf::path_from_iri(value("result")).value_or(""),
                       base + value("action").substr(folder.size())});
  }
  return entries;
}

}  // namespace cw::test
