// The verb `suggest`, and the annotations of `schema`.
#include "wrapper/suggest/suggest.hpp"

#include <fmt/core.h>

#include "ak/knowledge.hpp"
#include "ak/suggest/annotations.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/verbs/stoppable.hpp"
#include "wrapper/cli/verbs/verbs.hpp"

namespace cw::cli {
namespace {

using suggest::Suggestion;

// With their imports, as `--ak` would load them.
void read_ontologies(const std::vector<std::string>& files, const std::string& base,
                     suggest::Options& options) {
  if (files.empty()) return;
  const mapping::Names names(base);
  std::set<std::filesystem::path> consulted;
  const ak::Knowledge read = ak::load_knowledge(
      {{files.begin(), files.end()}, base, {names.schema(), names.knowledge()}}, &warn, consulted);
  auto graph = std::make_shared<rdf::Graph>();
  for (const ak::Statement& statement : read.statements) graph->add(statement.quad);
  options.against = std::move(graph);
  options.against_prefixes = read.prefixes;
}

suggest::Options suggest_options(const Settings& settings, const std::string& base) {
  suggest::Options options;
  options.sample_rows = settings.number("sample", options.sample_rows, 10, 100'000'000);
  options.allows_dangling = settings.is_on("allow-dangling");
  options.warn = &warn;
  read_ontologies(settings.all("against"), base, options);
  return options;
}

suggest::Advice advise(const LiveGraph& graph, const suggest::Options& options,
                       std::optional<exec::Watchdog::Seconds> timeout) {
  Stoppable work(timeout);
  return suggest::advise(graph, work.control(), options);
}

bool is_named(const Suggestion& suggestion, const std::vector<std::string>& names) {
  return contains(names, suggestion.id) || contains(names, name_of(suggestion.kind));
}

// A slip in --skip would let through what the user meant to leave out.
void check_names(const std::vector<std::string>& names, const suggest::Advice& advice) {
  std::vector<std::string> known = suggest::kind_names();
  for (const Suggestion& suggestion : advice.suggestions) known.push_back(suggestion.id);
  for (const std::string& name : names) {
    if (contains(known, name)) continue;
    throw UsageError(fmt::format("{} is neither a kind of suggestion nor the id of one.{}",
                                 enclose(name), did_you_mean(name, known)));
  }
}

std::vector<std::string> choose(const suggest::Advice& advice, const Settings& settings,
                                int least) {
  const std::vector<std::string> only = settings.all("only");
  const std::vector<std::string> skip = settings.all("skip");
  check_names(only, advice);
  check_names(skip, advice);
  std::set<std::string> skipped;
  for (const Suggestion& suggestion : advice.suggestions) {
    if (is_named(suggestion, skip)) skipped.insert(suggestion.id);
  }
  const auto is_skipped = [&](const std::string& id) { return skipped.contains(id); };
  std::vector<std::string> ids;
  for (const Suggestion& suggestion : advice.suggestions) {
    if ((only.empty() || is_named(suggestion, only)) && suggestion.confidence >= least &&
        !is_skipped(suggestion.id) && std::ranges::none_of(suggestion.needs, is_skipped))
      ids.push_back(suggestion.id);
  }
  return ids;
}

}  // namespace

void run_suggest(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const auto least = static_cast<int>(settings.number("min-confidence", 0, 0, 100));
  const std::optional<exec::Watchdog::Seconds> timeout = settings.seconds("timeout");
  GraphSettings wanted = graph_settings(arguments);
  const suggest::Options options = suggest_options(settings, wanted.base);
  const std::shared_ptr<const LiveGraph> graph = load_graph(std::move(wanted));
  const suggest::Advice advice = advise(*graph, options, timeout);
  const std::vector<std::string> ids = choose(advice, settings, least);
  write_to_stdout(suggest::as_file(advice, ids));
  if (ids.empty()) note("there is nothing to suggest");
}

void annotate_patterns(const Arguments& arguments, const LiveGraph& graph, rdf::Graph& schema) {
  suggest::Options options = suggest_options(arguments.settings, graph.base);
  options.repeats_knowledge = true;
  suggest::annotate(advise(graph, options, std::nullopt), schema);
}

}  // namespace cw::cli
