#include "tests/support/r2rml/rdb2rdf.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/queries/manifest.hpp"

namespace cw::test {
namespace {

namespace fs = std::filesystem;

std::string term(const std::string& name) {
  return "http://purl.org/NET/rdb2rdf-test#" + name;
}

Rdb2RdfCase case_in(const Graph& manifest, const rdf::Term& test, const fs::path& folder) {
  const auto file = [&](const rdf::Term& subject, const std::string& property) {
    const std::string name = object_of(manifest, subject, term(property)).text;
    return name.empty() ? fs::path() : folder / name;
  };
  const bool has_output = object_of(manifest, test, term("hasExpectedOutput")).text != "false";
  return {.name = object_of(manifest, test, "http://purl.org/dc/elements/1.1/identifier").text,
          .script = file(object_of(manifest, test, term("database")), "sqlScriptFile"),
          .mapping = file(test, "mappingDocument"),
          .expected = has_output ? file(test, "output") : fs::path()};
}

}  // namespace

// The suite has a script of the engine's own wherever the standard one doesn't load.
std::string Rdb2RdfCase::script_for(Engine engine) const {
  auto own = script;
  own.replace_extension(name_of(engine) + ".sql");
  return read_file(exists(own) ? own : script) + "\n";
}

std::vector<Rdb2RdfCase> rdb2rdf_cases(const fs::path& suite, const std::string& type) {
  std::vector<Rdb2RdfCase> cases;
  for (const fs::path file : files_in(suite)) {
    if (file.filename() != "manifest.ttl") continue;
    const Graph manifest = read_graph(suite / file);
    for (const rdf::Quad& quad : manifest) {
      if (quad.object.is(term(type)))
        cases.push_back(case_in(manifest, quad.subject, suite / file.parent_path()));
    }
  }
  return cases;
}

void check_rdb2rdf_case(const Rdb2RdfCase& test, Engine engine, const std::string& fault,
                        std::span<const Rdb2RdfException> exceptions) {
  INFO(test.name << " on " << name_of(engine));
  const auto exception = std::ranges::find_if(
      exceptions, [&](const auto& e) { return e.name == test.name && e.engine == engine; });
  if (exception == exceptions.end()) {
    CHECK(fault == "");
  } else {
    INFO("It passes, but is listed as an exception: " << exception->reason);
    CHECK(fault != "");
  }
}

SqlMode::SqlMode(Engine engine, const std::string& mode) : engine_(engine) {
  REQUIRE(set("'" + mode + "'").status == 0);
}

SqlMode::~SqlMode() {
  set("DEFAULT");
}

Outcome SqlMode::set(const std::string& value) const {
  if (engine_ != Engine::mariadb) return {};
  DatabaseServer& server = DatabaseServer::of(engine_);
  server.start();
  return run({.words = server.shell(""), .input = "SET GLOBAL sql_mode = " + value + ";"});
}

}  // namespace cw::test
