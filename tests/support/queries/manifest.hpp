// Reading the manifest of a W3C test suite.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tests/support/graphs.hpp"

namespace cw::test {

struct ManifestEntry {
  std::string name;
  std::string type;  // its local name, such as TestTurtleEval
  std::filesystem::path action;
  std::filesystem::path result;  // empty if there is none
  std::string base;              // the address that the suite assumes for `action`
};

// The tests that mf:entries lists, in order.
std::vector<ManifestEntry> read_manifest(const std::filesystem::path& file);

// For the manifests and results that have other shapes.
std::string manifest_term(std::string_view name);
std::vector<rdf::Term> objects_of(const Graph& graph, const rdf::Term& subject,
                                  std::string_view predicate);
// An empty IRI if there is none.
rdf::Term object_of(const Graph& graph, const rdf::Term& subject, std::string_view predicate);
std::vector<rdf::Term> members_of(const Graph& graph, rdf::Term list);

}  // namespace cw::test
