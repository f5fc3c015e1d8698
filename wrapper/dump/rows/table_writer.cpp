#include "wrapper/dump/rows/table_writer.hpp"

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
                         Document& document, const Shard& shard)
    : graph_(graph), relation_(relation), entailed_(entailed), syntax_(document.syntax()) {
  for (const scan::Scan& scan : scans) {
    programs_.emplace_back(graph.view, scan, syntax_, shard);
    others_.emplace_back(graph, scan, syntax_, shard, document.seen());
  }
}

void TableWriter::write(const db::Session& session, const ChunkSink& sink, const Warn& warn) {
  scan::Misfits misfits(graph_);
  std::string chunk;
  std::uint64_t rows_in_chunk = 0;
  bool any_row = false;
  const auto run = [&](Program& program, TermWriter& other) {
    const sql::Expr wanted =
        other.is_idle() ? program.rows_wanted(session.source().grammar()) : sql::truth(true);
    if (wanted.is_false()) return;
    for (const auto rows = scan::open(graph_.view, program.scan(), session, wanted);
         rows->next();) {
      any_row = true;
      bool written = program.write_row(rows->fields(), chunk, misfits);
      if (!other.is_idle()) written = other.write_row(rows->fields(), chunk, misfits) || written;
      if (written && !program.scan().inner) ++rows_in_chunk;
      if (chunk.size() < chunk_size) continue;
      sink(chunk, std::exchange(rows_in_chunk, 0));
      chunk.clear();
    }
  };
  try {
    session.attempt([&] {
      for (size_t i = 0; i < programs_.size(); ++i) run(programs_[i], others_[i]);
    });
  } catch (const db::DatabaseError& error) {
    fail(error, session.source(), any_row);
  }
  sink(chunk, rows_in_chunk);
  misfits.report(warn);
  if (entailed_ != nullptr)
    entailed_->write_table(
        relation_, syntax_, [&](std::string_view groups) { sink(groups, 0); }, warn);
}

void TableWriter::fail(const db::DatabaseError& error, const db::Source& source,
                       bool any_row) const {
  const std::string name = enclose(graph_.label(relation_));
  // A condition that fails on some value is no fault of the table, and a mapping asks for its
  // own.
  if (!any_row && !is_filtered() && !is_mapped() && source.dialect().blames_table(error)) {
    throw Unreadable(fmt::format("{} is left out: {}", name, error.what()));
  }
  throw error.reworded(fmt::format("cannot read {} from {}{}: {}", name, enclose(source.name()),
                                   is_filtered() ? " under --where" : "", error.what()));
}

bool TableWriter::is_mapped() const {
  return std::ranges::any_of(graph_.view.rules, [&](const mapping::Rule& rule) {
    return rule.logical_table == relation_;
  });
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
      [&](const mapping::Rule& rule) { return rule.graph || graph.reasoning.leaves_alone(rule); },
      graph.reasoning.affects_data() ? scan::Naming::shared : scan::Naming::own);
}

}  // namespace cw::dump
