// Runs the commands of docs/tutorial.md, and holds what they print against what it shows.
#include <catch2/catch.hpp>
#include <span>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {
namespace {

struct Step {
  std::string command;
  Words shown;
};

// In a console block a command follows "$ ", and goes on while a quote is open.
std::vector<Step> steps_in(const std::string& page) {
  std::vector<Step> steps;
  bool is_console = false;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with("```")) {
      is_console = line == "```console";
    } else if (is_console && line.starts_with("$ ")) {
      steps.push_back({std::string(line.substr(2))});
    } else if (is_console && occurrences(steps.back().command, "'") % 2 == 1) {
      steps.back().command += "\n" + std::string(line);
    } else if (is_console) {
      steps.back().shown.emplace_back(line);
    }
  }
  return steps;
}

// A line of "..." stands for any lines.
bool matches(std::span<const std::string> shown, std::span<const std::string_view> printed) {
  if (shown.empty()) return printed.empty();
  if (shown[0] == "...")
    return matches(shown.subspan(1), printed) ||
           (!printed.empty() && matches(shown, printed.subspan(1)));
  return !printed.empty() && trim(shown[0]) == trim(printed[0]) &&
         matches(shown.subspan(1), printed.subspan(1));
}

}  // namespace

TEST_CASE("the tutorial's commands print what it shows") {
  const TempDir work;
  work.write("rentals.sql", read_file(source_path("samples/tutorial/rentals.sql")));
  const std::vector<Step> steps = steps_in(read_file(source_path("docs/tutorial.md")));
  REQUIRE(steps.size() >= 8);
  for (const Step& step : steps) {
    Command command = program(work, {});
    command.words = {"sh", "-c", "PATH=\"$0:$PATH\"; exec 2>&1; " + step.command,
                     program_path().parent_path()};
    const Outcome outcome = run(command);
    INFO(step.command << "\n" << outcome.out);
    std::vector<std::string_view> printed = split(outcome.out, '\n');
    while (!printed.empty() && printed.back().empty()) printed.pop_back();
    CHECK(matches(step.shown, printed));
    CHECK(outcome.status == (has_text(outcome.out, " violation of ") ? 3 : 0));
  }
}

}  // namespace cw::test
