#include "wrapper/graph/diagnosis.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"

namespace cw {
namespace {

using Level = db::Finding::Level;

std::string first_few(std::vector<std::string> names) {
  constexpr size_t most = 10;
  const size_t rest = names.size() - std::min(most, names.size());
  names.resize(names.size() - rest);
  return join(names, ", ") + (rest == 0 ? "" : fmt::format(" and {} more", with_commas(rest)));
}

// Why the table can't be read, if so. A catalog also lists views that no longer run.
std::string fault_of_table(const db::Session& session, const db::Table& table) {
  const db::Source& source = session.source();
  sql::Select probe{.from = {{&table, "t0"}}, .limit = 0};
  for (const size_t column : table.columns_with(db::Role::shown))
    probe.items.push_back(source.grammar().select(probe.from[0].operand(column)));
  try {
    if (!probe.items.empty()) session.attempt([&] { session.fetch(probe)->next(); });
    return {};
  } catch (const db::DatabaseError& error) {
    if (!source.dialect().blames_table(error)) throw;
    return source.without_secrets(error.what());
  }
}

void examine_tables(const LiveGraph& graph, size_t source, db::Findings& findings) {
  size_t readable = 0;
  std::vector<std::string> keyless;
  for (size_t r = 0; r < graph.view.relations.size(); ++r) {
    const db::Table& table = graph.view.relations[r].table;
    if (graph.view.relations[r].source != source) continue;
    // A session for each, so that we never hold the locks of all tables at once.
    if (const std::string fault = fault_of_table(graph.source_of(r).open(), table);
        !fault.empty()) {
      findings.push_back({Level::warning, enclose(graph.label(r)) + " can't be read: " + fault,
                          "Mend it in the database, or hide it with --exclude."});
      continue;
    }
    ++readable;
    if (graph.shows_table(r) && table.primary_key.empty()) keyless.push_back(graph.label(r));
  }
  const std::string name = enclose(graph.sources[source]->name());
  if (readable == 0) {
    findings.push_back({Level::problem, name + " has no table that can be read",
                        "Check that it is the right database, that the account may SELECT from its "
                        "tables, and that --include and --exclude leave some."});
    return;
  }
  findings.push_back({Level::fine, name + " has " + counted(readable, "readable table")});
  if (keyless.empty()) return;
  findings.push_back({Level::warning, "no primary key in " + first_few(keyless),
                      "Such rows get no lasting IRI. Declare keys with cw:primaryKey; the verb "
                      "suggest finds them."});
}

}  // namespace

db::Findings examine_graph(GraphSettings settings) {
  db::Findings findings;
  const auto adding = [&](Level level) {
    return [&findings, level](const std::string& text) { findings.push_back({level, text}); };
  };
  try {
    const std::shared_ptr<const LiveGraph> graph =
        GraphLoader(std::move(settings), adding(Level::warning), adding(Level::fine)).load();
    for (size_t s = 0; s < graph->sources.size(); ++s) examine_tables(*graph, s, findings);
    if (const size_t count = graph->knowledge.entries().size(); count > 0)
      findings.push_back({Level::fine, "the knowledge has " + counted(count, "statement")});
  } catch (const Error& error) {
    findings.push_back({Level::problem, error.what()});
  }
  return findings;
}

}  // namespace cw
