// Runs the text cases of tests/cases, each on every engine that it allows.
#include <algorithm>
#include <catch2/catch.hpp>
#include <functional>
#include <map>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/case_file.hpp"
#include "tests/support/queries/query_case.hpp"

namespace cw::test {
namespace {

// What a case's sections share as they run in order.
struct State {
  const Database& database;
  Words options;
  Outcome last;

  Graph printed() const { return turtle(last.out); }
  Graph graph(const CaseSection& section) const { return expected_graph(database, section.text); }
};

void run_sql(State& state, const CaseSection& section) {
  state.database.execute(section.text);
}

void write_file(State& state, const CaseSection& section) {
  const auto& name = section.arguments.at(0);
  const auto text = name.ends_with(".ttl") ? with_prefixes(section.text) : section.text;
  state.database.folder().write(name, text);
}

void save_output(State& state, const CaseSection& section) {
  state.database.folder().write(section.arguments.at(0), state.last.out);
}

void set_options(State& state, const CaseSection& section) {
  state.options = section.words();
}

template <int Status>
void run_program(State& state, const CaseSection& section) {
  state.last = state.database.run(state.options + section.words());
  INFO(state.last.err);
  REQUIRE(state.last.status == Status);
}

void check_graph(State& state, const CaseSection& section) {
  CHECK(graph_difference(state.graph(section), state.printed()) == "");
}

void check_has(State& state, const CaseSection& section) {
  CHECK(missing_from(state.printed(), state.graph(section)) == "");
}

void check_has_no(State& state, const CaseSection& section) {
  const auto fits = [](const rdf::Term& pattern, const rdf::Term& term) {
    return pattern.is_blank() || pattern == term;
  };
  const auto printed = state.printed();
  for (const auto& pattern : state.graph(section)) {
    const auto found = std::ranges::find_if(printed, [&](const rdf::Quad& quad) {
      return fits(pattern.subject, quad.subject) && pattern.predicate == quad.predicate &&
             fits(pattern.object, quad.object);
    });
    CHECK((found == printed.end() ? "" : show(*found)) == "");
  }
}

void check_shows(State& state, const CaseSection& section) {
  check_mentions(state.last.out, section.lines());
}

void check_hides(State& state, const CaseSection& section) {
  for (const auto& line : section.lines()) CHECK_THAT(state.last.out, !Catch::Contains(line));
}

void check_messages(State& state, const CaseSection& section) {
  check_mentions(state.last.err, section.lines());
}

void check_warnings(State& state, const CaseSection& section) {
  CHECK(count_warnings(state.last.err) == std::stoul(section.arguments.at(0)));
}

void check_server(State& state, const CaseSection& /*section*/) {
  check_served(WebServer(state.database, state.options), state.printed(), state.database.base());
}

void run_case(const TextCase& text_case, Engine engine) {
  static const std::map<std::string, void (*)(State&, const CaseSection&)> steps{
      {"sql", run_sql},         {"file", write_file},         {"options", set_options},
      {"run", run_program<0>},  {"fails", run_program<1>},    {"refused", run_program<2>},
      {"graph", check_graph},   {"has", check_has},           {"has-no", check_has_no},
      {"shows", check_shows},   {"hides", check_hides},       {"messages", check_messages},
      {"served", check_server}, {"warnings", check_warnings}, {"save", save_output},
  };
  const Database database(engine);
  State state{.database = database};
  QueryCase queries(database);
  for (const auto& section : text_case.sections) {
    if (section.name == "engines" || !contains(section.engines, engine)) continue;
    INFO(section.place << ": --- " << section.name << "\n" << state.last.err);
    if (QueryCase::knows(section)) {
      queries.run(section, state.options);
      continue;
    }
    queries.stop_servers();
    REQUIRE(steps.contains(section.name));
    // A misspelt engine would otherwise pass for an argument.
    REQUIRE(section.arguments.size() ==
            (is_one_of(section.name, {"file", "save", "warnings"}) ? 1U : 0U));
    steps.at(section.name)(state, section);
  }
}

void run_on_its_engines(const TextCase& text_case) {
  const auto& first = text_case.sections.at(0);
  const auto engines =
      first.name == "engines" ? first.engines : std::vector(all_engines.begin(), all_engines.end());
  for (const auto engine : engines_for(text_case.title, engines)) {
    SECTION(name_of(engine)) {
      run_case(text_case, engine);
    }
  }
}

}  // namespace

TEST_CASE("text cases") {
  const auto folder = source_path("tests/cases");
  for (const std::filesystem::path file : files_in(folder)) {
    if (file.extension() != ".test") continue;
    SECTION(file.stem()) {
      for (const auto& text_case : read_cases(folder / file)) {
        SECTION(text_case.title) {
          run_on_its_engines(text_case);
        }
      }
    }
  }
}

}  // namespace cw::test
