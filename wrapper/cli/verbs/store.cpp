// The verb `store`.
#include "wrapper/store/store.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/verbs/verbs.hpp"

namespace cw::cli {
namespace {

db::SourceRequest destination_of(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const GraphSettings graph =
      graph_settings(arguments, settings.is_on("ddl") ? Sources::optional : Sources::required);
  if (graph.sources.size() > 1)
    throw UsageError("store writes to one database, and several are named");
  if (!graph.infer)
    throw UsageError(
        "store always infers, and marks what it infers; give --no-infer to the verbs that read");
  if (!graph.knowledge_files.empty())
    warn("--ak has no effect on store; to store such a file, name it after the verb");
  if (!graph.sources.empty()) return graph.sources[0].request;
  if (arguments.operands.empty()) throw UsageError("name the files to make tables for");
  return {.dialect = settings.last("dialect").value_or("")};
}

std::string summary(const store::Outcome& outcome) {
  return fmt::format("{} {} stated triples ({} new) and {} inferred, in {} tables",
                     outcome.changed ? "now has" : "is up to date, with", outcome.stated,
                     outcome.added, outcome.inferred, outcome.tables);
}

}  // namespace

void run_store(const Arguments& arguments) {
  ProgressBar bar;
  const bool shows_progress = isatty(STDERR_FILENO) != 0;
  const store::Request request{destination_of(arguments),
                               {arguments.operands.begin(), arguments.operands.end()},
                               arguments.settings.is_on("strict"),
                               &warn,
                               [&](const std::string& what, std::uint64_t done, std::uint64_t all) {
                                 if (shows_progress) bar.show({what, done, all});
                               }};
  if (!arguments.settings.is_on("ddl")) {
    // Never destroyed, since the process is about to end.
    static const auto* const outcome = new store::Outcome(store::store(request));
    note(request.source.name + " " + summary(*outcome));
    return;
  }
  const std::string script = store::definitions(request);
  if (script.empty()) note("no table needs to be made or changed");
  write_to_stdout(script);
}

}  // namespace cw::cli
