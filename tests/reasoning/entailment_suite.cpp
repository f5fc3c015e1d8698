// The program against the W3C SPARQL entailment tests for RDFS and OWL.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/database.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/answers.hpp"
#include "tests/support/queries/sparql_manifest.hpp"

namespace cw::test {
namespace {

// By their reason. They are run all the same, and must fail.
const std::map<std::string, Words> left_out{
    {"its query holds a class expression, and we entail membership of named classes only",
     {"paper-sparqldl-Q2", "paper-sparqldl-Q3", "parent3", "parent4", "parent5", "parent6",
      "parent7", "parent8", "parent9", "parent10", "simple1", "simple2", "simple3", "simple4",
      "simple5", "simple6", "simple7", "simple8"}},
    {"it expects a class or a property to be below itself, which we leave out as trivial",
     {"paper-sparqldl-Q1", "paper-sparqldl-Q1-rdfs", "paper-sparqldl-Q4", "rdfs05", "rdfs11",
      "sparqldl-02", "sparqldl-03"}},
    {"it expects owl:sameAs from each name to itself, and an answer under each of equal names",
     {"sparqldl-10", "sparqldl-13"}},
    {"it expects domains or ranges to be entailed, owl:Thing among them",
     {"sparqldl-11", "sparqldl-12"}},
};

std::string reason_to_fail(const SparqlTest& test) {
  for (const auto& [reason, names] : left_out) {
    if (contains(names, std::filesystem::path(test.name).filename().string())) return reason;
  }
  return "";
}

bool is_for_rdfs_or_owl(const SparqlTest& test) {
  return std::ranges::any_of(test.regimes, [](const std::string& regime) {
    return is_one_of(regime, {"RDFS", "OWL-Direct", "OWL-RDF-Based"});
  });
}

// Empty if the test passes.
std::string failure_of(const SparqlTest& test) {
  Words call{"query", "-f", test.query, "--format=json"};
  for (const std::filesystem::path& file : test.data) call.push_back("--ak=" + file.string());
  const TempDir folder;
  const Outcome outcome = run(program(folder, call));
  if (outcome.status != 0) return fmt::format("status {}: {}", outcome.status, outcome.err);
  return answer_difference(parse_answer(read_file(test.result), "xml"),
                           parse_answer(outcome.out, "json"));
}

}  // namespace

TEST_CASE("The W3C entailment tests for RDFS and OWL pass") {
  const auto suite = shared_path("suites/sparql");
  if (!suite) return;
  size_t count = 0;
  size_t excused = 0;
  for (const SparqlTest& test : read_sparql_tests(*suite)) {
    if (!is_for_rdfs_or_owl(test)) continue;
    ++count;
    INFO(test.name);
    const std::string reason = reason_to_fail(test);
    if (reason.empty()) {
      CHECK(failure_of(test) == "");
      continue;
    }
    ++excused;
    INFO("It passes now, but is left out because " << reason);
    CHECK(failure_of(test) != "");
  }
  fmt::print("{} entailment tests, {} of them left out\n", count, excused);
  size_t listed = 0;
  for (const auto& [reason, names] : left_out) listed += names.size();
  CHECK(excused == listed);
  CHECK(count == 62);
}

}  // namespace cw::test
