#include "wrapper/dump/table_writer.hpp"

#include <fmt/core.h>

#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/scan/open.hpp"

namespace cw::dump {
namespace {

constexpr size_t chunk_size = size_t{128} << 10U;

}  // namespace

TableWriter::TableWriter(const LiveGraph& graph, size_t relation,
                         const std::vector<scan::Scan>& scans, Entailed* entailed,
                         rdf::Syntax& syntax, const Shard& shard)
    : graph_(graph), relation_(relation), entailed_(entailed), syntax_(syntax) {
  for (const scan::Scan& scan : scans) programs_.emplace_back(graph.view, scan, syntax, shard);
}

void TableWriter::write(const db::Session& session, const ChunkSink& sink, const Warn& warn) {
  scan::Misfits misfits(graph_);
  std::string chunk;
  std::uint64_t rows_in_chunk = 0;
  bool any_row = false;
  const auto run = [&](Program& program) {
    const sql::Expr wanted = program.rows_wanted(session.source().grammar());
    if (wanted.is_false()) return;
    for (const auto rows = scan::open(graph_.view, program.scan(), session, wanted);
         rows->next();) {
      any_row = true;
      if (program.write_row(rows->fields(), chunk, misfits) && !program.scan().inner)
        ++rows_in_chunk;
      if (chunk.size() < chunk_size) continue;
      sink(chunk, std::exchange(rows_in_chunk, 0));
      chunk.clear();
    }
  };
  try {
    session.attempt([&] { std::ranges::for_each(programs_, run); });
  } catch (const db::DatabaseError& error) {
    const std::string name = enclose(graph_.label(relation_));
    // A condition that fails on some value is no fault of the table.
    if (!any_row && !is_filtered() && session.source().dialect().blames_table(error)) {
      throw Unreadable(fmt::format("{} is left out: {}", name, error.what()));
    }
    throw error.reworded(
        fmt::format("cannot read {} from {}{}: {}", name, enclose(session.source().name()),
                    is_filtered() ? " under --where" : "", error.what()));
  }
  sink(chunk, rows_in_chunk);
  misfits.report(warn);
  if (entailed_ != nullptr)
    entailed_->write_table(
        relation_, syntax_, [&](std::string_view groups) { sink(groups, 0); }, warn);
}

bool TableWriter::is_filtered() const {
  const std::vector<mapping::Relation>& relations = graph_.view.relations;
  const auto filtered = [&](const mapping::Link& link) {
    return !relations[link.target].table.filter.empty();
  };
  return !relations[relation_].table.filter.empty() ||
         std::ranges::any_of(relations[relation_].links, filtered);
}

std::vector<std::vector<scan::Scan>> plan_tables(const LiveGraph& graph) {
  std::vector<sql::Limits> limits;
  limits.reserve(graph.sources.size());
  for (const auto& source : graph.sources) limits.push_back(source->grammar().limits());
  return scan::plan_all_scans(
      graph.view, limits,
      [&](const mapping::Rule& rule) { return graph.reasoning.leaves_alone(rule); },
      graph.reasoning.affects_data() ? scan::Naming::shared : scan::Naming::own);
}

}  // namespace cw::dump
