#include "wrapper/http/reloading/served_graph.hpp"

#include "wrapper/dump/rows/table_writer.hpp"

namespace cw::http {

ServedGraph::ServedGraph(std::shared_ptr<const LiveGraph> graph, const query::Options& options,
                         Warn warn)
    : engine_(std::move(graph), options),
      scans_(dump::plan_tables(engine_.graph())),
      warn_(std::move(warn)) {
  const mapping::View& view = engine_.graph().view;
  for (size_t r = 0; r < view.relations.size(); ++r) {
    if (!engine_.graph().shows_table(r)) continue;
    tables_[view.sources[view.relations[r].source].names.rows(view.relations[r].table)] = r;
  }
}

std::optional<size_t> ServedGraph::table_at(const std::string& iri) const {
  const auto found = tables_.find(iri);
  return found == tables_.end() ? std::nullopt : std::optional(found->second);
}

void ServedGraph::warn_once(const std::string& text) const {
  const std::lock_guard lock(mutex_);
  constexpr size_t most_warnings = 1000;  // a client can cause some
  if (warned_.size() < most_warnings && warned_.insert(text.substr(0, text.find(": "))).second)
    warn_(text);
}

}  // namespace cw::http
