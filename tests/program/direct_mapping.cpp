// The W3C Direct Mapping test cases.
#include <array>
#include <catch2/catch.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/r2rml/rdb2rdf.hpp"

namespace cw::test {
namespace {

constexpr std::array exceptions{
    Rdb2RdfException{"DirectGraphTC0018", Engine::sqlite,
                     "SQLite stores CHAR values without padding, and we add none"},
};

std::string difference_on(Engine engine, const Rdb2RdfCase& test) {
  const Database database(engine);
  database.execute(test.script_for(engine));
  const auto actual =
      printed_graph(database, {"dump", "--view", "direct", "--data-only", "--base", rdb2rdf_base});
  return graph_difference(read_graph(test.expected, rdb2rdf_base), actual);
}

}  // namespace

TEST_CASE("the W3C Direct Mapping cases") {
  const auto suite = shared_path("suites/rdb2rdf");
  if (!suite) return;
  const auto engine = each_engine();
  // MariaDB pads CHAR values only when its mode asks for the standard's behaviour.
  const SqlMode padded(engine, "PAD_CHAR_TO_FULL_LENGTH");
  const auto cases = rdb2rdf_cases(*suite, "DirectMapping");
  REQUIRE(cases.size() == 24);
  for (const auto& test : cases)
    check_rdb2rdf_case(test, engine, difference_on(engine, test), exceptions);
}

}  // namespace cw::test
