// `--version`, and the example that ends each `--help`.
#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/system/wait.hpp"
#include "wrapper/cli/manual.hpp"

namespace cw::test {
namespace {

// The files and the data source that the examples speak of.
void furnish(const Database& library) {
  library.execute(library_sql());
  const TempDir& folder = library.folder();
  folder.write("odbc.ini", "[legacy]\n" + replace_all(library.address(), ";", "\n") + "\n");
  folder.write("rules.ttl", "<schema#author> a <http://www.w3.org/2002/07/owl#Class> .");
  folder.write("people.ttl", "<http://example.org/ann> a <http://example.org/Person> .");
  for (const char* name : {"knowledge.owl", "ontology.owl"}) {
    folder.write(name, R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:owl="http://www.w3.org/2002/07/owl#">
      <owl:Class rdf:about="http://example.org/Person"/></rdf:RDF>)");
  }
}

// As a shell reads it, but on any free port.
Command example_in_help(const TempDir& folder, const Words& verb) {
  const std::string help = output_of(program(folder, verb + Words{"--help"}));
  const std::string lead = "Example:\n  cross-wrap ";
  REQUIRE_THAT(help, Catch::Contains(lead));
  const std::string example = help.substr(help.find(lead) + lead.size());
  check_mentions(example, verb);
  Command command = program(folder, {});
  command.words = {"sh", "-c", "exec \"$0\" " + replace_all(example, "--port 8080", "--port 0"),
                   program_path()};
  return command;
}

}  // namespace

TEST_CASE("--version prints the name and three numbers") {
  const TempDir folder;
  CHECK_THAT(output_of(program(folder, {"--version"})),
             Catch::Matches("cross-wrap [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_CASE("the example in each --help runs as printed") {
  const Database library(Engine::sqlite, "library");
  furnish(library);
  CHECK(run(example_in_help(library.folder(), {})).status == 0);
  for (const cli::Verb& verb : cli::verbs()) {
    Process process(example_in_help(library.folder(), {std::string(verb.name)}));
    if (verb.name == "serve") {
      CHECK(eventually([&] { return has_text(process.err(), "serving http"); }));
      process.signal(SIGTERM);
    }
    const Outcome outcome = process.wait();
    INFO(verb.example << '\n' << outcome.err);
    CHECK(outcome.status == 0);
  }
}

}  // namespace cw::test
