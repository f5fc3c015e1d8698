// The W3C R2RML test cases, each through a dump and through a query.
#include <array>
#include <catch2/catch.hpp>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/r2rml/datasets.hpp"
#include "tests/support/r2rml/rdb2rdf.hpp"

namespace cw::test {
namespace {

constexpr std::string_view case_blind = "names are case-blind, so {Name} is the column \"Name\"";

constexpr std::array exceptions{
    Rdb2RdfException{"R2RMLTC0002f", Engine::sqlite, case_blind},
    Rdb2RdfException{"R2RMLTC0002f", Engine::mariadb, case_blind},
    Rdb2RdfException{"R2RMLTC0018a", Engine::sqlite,
                     "SQLite stores CHAR values without padding, and we add none"},
};

// Only a value can be at fault after the output has begun.
std::string fault_in_refusal(const Rdb2RdfCase& test, const Outcome& outcome) {
  const bool is_data_error = is_one_of(test.name, {"R2RMLTC0019b", "R2RMLTC0020b"});
  if (outcome.status != 1) return "it ends with status " + std::to_string(outcome.status);
  if (!is_data_error && !outcome.out.empty()) return "it is refused after printing " + outcome.out;
  const char* fact = is_data_error ? "data error" : "TriplesMap";
  return has_text(outcome.err, fact) ? "" : "it is refused for another cause: " + outcome.err;
}

std::string fault_in(const Rdb2RdfCase& test, const Database& database) {
  const Words options{"--mapping", test.mapping, "--base", rdb2rdf_base};
  if (test.expected.empty()) {
    return fault_in_refusal(test, database.run(options + Words{"dump", "--format=nquads"})) +
           fault_in_refusal(test, database.run(options + Words{"query", "SELECT * { ?s ?p ?o }"}));
  }
  const Graph expected = read_graph(test.expected, rdb2rdf_base);
  try {
    const std::string in_dump =
        graph_difference(expected, dumped_dataset(database.command(options)));
    if (!in_dump.empty()) return "in the dump: " + in_dump;
    return graph_difference(expected, queried_dataset(database.command(options)));
  } catch (const Error& error) {
    return error.what();
  }
}

}  // namespace

TEST_CASE("the W3C R2RML cases") {
  const auto suite = shared_path("suites/rdb2rdf");
  if (!suite) return;
  const auto engine = each_engine();
  // The cases' queries are standard SQL, and they expect CHAR values padded.
  const SqlMode standard(engine, "ANSI,PAD_CHAR_TO_FULL_LENGTH");
  const auto cases = rdb2rdf_cases(*suite, "R2RML");
  REQUIRE(cases.size() == 63);
  for (auto test = cases.begin(); test != cases.end();) {
    const Database database(engine);
    database.execute(test->script_for(engine));
    for (const auto script = test->script; test != cases.end() && test->script == script; ++test)
      check_rdb2rdf_case(*test, engine, fault_in(*test, database), exceptions);
  }
}

}  // namespace cw::test
