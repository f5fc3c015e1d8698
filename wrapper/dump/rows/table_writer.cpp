#include "wrapper/dump/rows/table_writer.hpp"

#include <fmt/core.h>

#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/dump/crew.hpp"
#include "wrapper/dump/turns.hpp"
#include "wrapper/scan/open.hpp"

namespace cw::dump {
namespace {

// Few enough that a range's triples can wait in memory for those of the range before it.
constexpr std::uint64_t rows_in_a_range = 3000;

bool is_large(const db::Table& table) {
  return table.estimated_rows.value_or(0) >= 2 * rows_in_a_range;
}

}  // namespace

TableWriter::TableWriter(const LiveGraph& graph, size_t relation,
                         const std::vector<scan::Scan>& scans, Entailed* entailed,
                         Document& document, const Shard& shard)
    : graph_(graph),
      relation_(relation),
      entailed_(entailed),
      syntax_(document.syntax()),
      shard_(shard) {
  for (const scan::Scan& scan : scans) {
    programs_.emplace_back(graph.view, scan, syntax_, shard);
    others_.emplace_back(graph, scan, syntax_, shard, document.seen());
  }
}

void TableWriter::write(const db::Session& session, const TableOutput& output, const Help& help) {
  scan::Misfits misfits(graph_);
  try {
    session.attempt([&] {
      for (size_t i = 0; i < programs_.size(); ++i) write_scan(i, session, help, output, misfits);
    });
  } catch (const db::DatabaseError& error) {
    fail(error, session.source());
  }
  misfits.report(output.warn);
  if (entailed_ != nullptr) entailed_->write_table(relation_, syntax_, output.write, output.warn);
}

void TableWriter::write_scan(size_t index, const db::Session& session, const Help& help,
                             const TableOutput& output, scan::Misfits& misfits) {
  const scan::Scan& scan = programs_[index].scan();
  const db::Table& table = graph_.view.relations[scan.relation].table;
  const scan::KeySets keys = scan::read_key_sets(graph_.view, scan, session);
  std::string chunk;
  const Pass pass{programs_[index], others_[index], misfits, chunk};
  db::Ranges ranges;
  if (help.crew.size() > 1 && is_worth_dividing(graph_.view, scan) &&
      keys.size() == scan.links.size())
    ranges = session.ranges({&table, "t0"}, rows_in_a_range * shard_.count);
  if (ranges.count > 1) {
    write_ranges(pass, keys, ranges, help.crew, output);
  } else {
    write_rows(pass, {.keys = &keys, .reads_ahead = help.has_spare_core && is_large(table)},
               session, output);
  }
}

void TableWriter::write_ranges(const Pass& pass, const scan::KeySets& keys,
                               const db::Ranges& ranges, std::span<db::Session> crew,
                               const TableOutput& output) {
  struct Worker {
    Worker(const TableWriter& table, const scan::Scan& scan)
        : program(table.graph_.view, scan, table.syntax_, table.shard_), misfits(table.graph_) {}

    Program program;
    scan::Misfits misfits;
    std::string chunk;
  };
  has_begun_ = true;
  std::deque<Worker> workers;
  while (workers.size() < crew.size()) workers.emplace_back(*this, pass.program.scan());
  Turns turns(output.write, allowance_for(crew.size()));
  const auto write_range = [&](size_t range, size_t index) {
    auto& [program, misfits, chunk] = workers[index];
    misfits.set_part(range);
    write_rows({program, pass.other, misfits, chunk},
               {ranges.condition(range), &keys, ranges.is_compact}, crew[index],
               {[&](std::string_view groups) { turns.write(range, groups); }, {}, output.count});
    turns.finish(range);
  };
  share_out(0, ranges.count, crew, write_range, [&] { turns.cancel(); });
  for (const Worker& worker : workers) pass.misfits.add(worker.misfits);
}

void TableWriter::write_rows(const Pass& pass, scan::Access access, const db::Session& session,
                             const TableOutput& output) {
  const auto& [program, other, misfits, chunk] = pass;
  const sql::Expr wanted =
      other.is_idle() ? program.rows_wanted(session.source().grammar()) : sql::truth(true);
  if (wanted.is_false()) return;
  std::uint64_t rows_in_chunk = 0;
  const auto flush = [&, &bytes = chunk] {
    output.count(std::exchange(rows_in_chunk, 0));
    output.write(bytes);
    bytes.clear();
  };
  access.narrowing = sql::all_of({access.narrowing, wanted});
  const auto rows = scan::open(graph_.view, program.scan(), session, access);
  while (rows->next()) {
    if (!has_begun_) has_begun_ = true;  // not written while ranges run side by side
    bool written = program.write_row(rows->fields(), chunk, misfits);
    if (!other.is_idle()) written = other.write_row(rows->fields(), chunk, misfits) || written;
    if (written && !program.scan().inner) ++rows_in_chunk;
    if (chunk.size() >= chunk_size) flush();
  }
  flush();
}

void TableWriter::fail(const db::DatabaseError& error, const db::Source& source) const {
  const std::string name = enclose(graph_.label(relation_));
  // A condition that fails on some value is no fault of the table, and a mapping asks for its
  // own.
  if (!has_begun_ && !is_filtered() && !is_mapped() && source.dialect().blames_table(error)) {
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

// For each range, an engine might read all of a joined table again, or of a filter's subquery.
bool is_worth_dividing(const mapping::View& view, const scan::Scan& scan) {
  const db::Table& table = view.relations[scan.relation].table;
  const auto is_stored = [](const db::Column& column) { return column.formula.empty(); };
  return is_large(table) && !table.columns_with(db::Role::row_id).empty() && table.filter.empty() &&
         table.query.empty() && std::ranges::all_of(table.columns, is_stored) &&
         !scan::reads_ordinal(view, scan, 0) && scan::may_need_no_join(view, scan) &&
         std::ranges::all_of(scan.rules, &Program::can_write);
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
