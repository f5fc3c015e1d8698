// The W3C Direct Mapping test cases, read from their manifests.
#include <algorithm>
#include <array>
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {
namespace {

constexpr std::string_view vocabulary = "http://purl.org/NET/rdb2rdf-test#";
constexpr const char* base = "http://example.com/base/";

struct Case {
  std::string name;
  std::filesystem::path script;
  std::filesystem::path expected;
};

struct Exception {
  std::string_view name;
  Engine engine;
  std::string_view reason;
};

constexpr std::array exceptions{
    Exception{"DirectGraphTC0018", Engine::sqlite,
              "SQLite stores CHAR values without padding, and we add none"},
};

std::string value_of(const Graph& graph, const rdf::Term& subject, std::string_view property) {
  const auto found = std::ranges::find_if(graph, [&](const rdf::Quad& quad) {
    return quad.subject == subject && quad.predicate.text.ends_with(property);
  });
  REQUIRE(found != graph.end());
  return found->object.text;
}

std::vector<Case> cases_in(const std::filesystem::path& suite) {
  std::vector<Case> cases;
  for (const std::filesystem::path file : files_in(suite)) {
    if (file.filename() != "manifest.ttl") continue;
    const auto folder = suite / file.parent_path();
    const auto manifest = read_graph(suite / file);
    for (const auto& [subject, predicate, object, graph] : manifest) {
      if (!object.is(std::string(vocabulary) + "DirectMapping")) continue;
      const auto database = rdf::iri(value_of(manifest, subject, "#database"));
      cases.push_back({.name = value_of(manifest, subject, "/identifier"),
                       .script = folder / value_of(manifest, database, "#sqlScriptFile"),
                       .expected = folder / value_of(manifest, subject, "#output")});
    }
  }
  return cases;
}

// The suite has a script of the engine's own wherever the standard one doesn't load.
std::string script_for(const Case& test, Engine engine) {
  auto own = test.script;
  own.replace_extension(name_of(engine) + ".sql");
  return read_file(exists(own) ? own : test.script) + "\n";
}

std::string difference_on(Engine engine, const Case& test) {
  const Database database(engine);
  database.execute(script_for(test, engine));
  // MariaDB pads CHAR values only when its mode asks for the standard's behaviour.
  if (engine == Engine::mariadb) database.execute("SET GLOBAL sql_mode = PAD_CHAR_TO_FULL_LENGTH;");
  const auto actual =
      printed_graph(database, {"dump", "--view", "direct", "--data-only", "--base", base});
  if (engine == Engine::mariadb) database.execute("SET GLOBAL sql_mode = DEFAULT;");
  return graph_difference(read_graph(test.expected, base), actual);
}

}  // namespace

TEST_CASE("the W3C Direct Mapping cases") {
  const auto suite = shared_path("suites/rdb2rdf");
  if (!suite) return;
  const auto engine = each_engine();
  const auto cases = cases_in(*suite);
  REQUIRE(cases.size() == 24);
  for (const auto& test : cases) {
    INFO(test.name << " on " << name_of(engine));
    const auto difference = difference_on(engine, test);
    const auto* exception = std::ranges::find_if(
        exceptions, [&](const auto& e) { return e.name == test.name && e.engine == engine; });
    if (exception == exceptions.end()) {
      CHECK(difference == "");
    } else {
      INFO("It passes, but is listed as an exception: " << exception->reason);
      CHECK(difference != "");
    }
  }
}

}  // namespace cw::test
