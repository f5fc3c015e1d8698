// The tests of the W3C SPARQL suites, from their manifests.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cw::test {

struct SparqlTest {
  std::string name;  // such as "sparql11/bind/bind01"
  std::string type;  // its local name, such as QueryEvaluationTest
  std::filesystem::path query;
  std::vector<std::filesystem::path> data;
  std::vector<std::filesystem::path> named_graphs;
  std::filesystem::path result;
  bool repeats_may_go = false;       // as under REDUCED
  std::vector<std::string> regimes;  // of entailment, such as OWL-Direct
};

// All that the manifests under `suite` list, of both versions.
std::vector<SparqlTest> read_sparql_tests(const std::filesystem::path& suite);

}  // namespace cw::test
