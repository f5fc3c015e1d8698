#include "tests/support/queries/manifest.hpp"

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::test {

std::string manifest_term(std::string_view name) {
  return std::string("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#").append(name);
}

std::vector<rdf::Term> objects_of(const Graph& graph, const rdf::Term& subject,
                                  std::string_view predicate) {
  std::vector<rdf::Term> objects;
  for (auto at = graph.lower_bound({subject, rdf::iri(predicate), rdf::iri("")});
       at != graph.end() && at->subject == subject && at->predicate.is(predicate); ++at) {
    objects.push_back(at->object);
  }
  return objects;
}

rdf::Term object_of(const Graph& graph, const rdf::Term& subject, std::string_view predicate) {
  const std::vector<rdf::Term> all = objects_of(graph, subject, predicate);
  return all.empty() ? rdf::iri("") : all.front();
}

std::vector<rdf::Term> members_of(const Graph& graph, rdf::Term list) {
  std::vector<rdf::Term> members;
  for (; list.is_blank(); list = object_of(graph, list, rdf::rest)) {
    members.push_back(object_of(graph, list, rdf::first));
  }
  return members;
}

std::vector<ManifestEntry> read_manifest(const std::filesystem::path& file) {
  const Graph graph = read_graph(file);
  const rdf::Term manifest = rdf::iri(rdf::file_iri(file));
  const std::string folder = rdf::resolve_iri(manifest.text, ".");
  const std::string base = object_of(graph, manifest, manifest_term("assumedTestBase")).text;

  std::vector<ManifestEntry> entries;
  for (const rdf::Term& test :
       members_of(graph, object_of(graph, manifest, manifest_term("entries")))) {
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
