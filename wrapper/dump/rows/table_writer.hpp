// Streams the triples of one relation.
#pragma once

#include <deque>

#include "wrapper/dump/document.hpp"
#include "wrapper/dump/entailed.hpp"
#include "wrapper/dump/rows/program.hpp"
#include "wrapper/dump/rows/term_writer.hpp"
#include "wrapper/scan/open.hpp"

namespace cw::dump {

// The table or view failed before its first row, by a fault of its own.
class Unreadable : public Error {
 public:
  using Error::Error;
};

struct TableOutput {
  Sink write;  // takes whole groups, from one thread at a time
  Warn warn;
  // Hears of so many more rows, from any thread. It may throw to stop the work.
  std::function<void(std::uint64_t)> count = [](std::uint64_t) {};
};

struct Help {
  // None, or sessions in one snapshot that may each read a range, the writer's own among them.
  std::span<db::Session> crew;
  bool has_spare_core = false;
};

class TableWriter {
 public:
  // `entailed` is null unless knowledge affects the data.
  TableWriter(const LiveGraph& graph, size_t relation, const std::vector<scan::Scan>& scans,
              Entailed* entailed, Document& document, const Shard& shard = {});

  // The output is the same whatever `help` there is.
  void write(const db::Session& session, const TableOutput& output, const Help& help = {});

 private:
  // One statement's worth of rows, and what makes triples of them.
  struct Pass {
    Program& program;
    TermWriter& other;
    scan::Misfits& misfits;
    std::string& chunk;
  };

  void write_scan(size_t index, const db::Session& session, const Help& help,
                  const TableOutput& output, scan::Misfits& misfits);
  void write_ranges(const Pass& pass, const scan::KeySets& keys, const db::Ranges& ranges,
                    std::span<db::Session> crew, const TableOutput& output);
  void write_rows(const Pass& pass, scan::Access access, const db::Session& session,
                  const TableOutput& output);

  [[noreturn]] void fail(const db::DatabaseError& error, const db::Source& source) const;
  bool is_filtered() const;
  bool is_mapped() const;

  const LiveGraph& graph_;
  size_t relation_;
  Entailed* entailed_;
  rdf::Syntax& syntax_;
  Shard shard_;
  std::deque<Program> programs_;
  std::deque<TermWriter> others_;  // one beside each program
  bool has_begun_ = false;         // so that it is too late to leave the table out
};

// Whether the scan can be read in ranges, as far as the catalog tells, and is large enough.
bool is_worth_dividing(const mapping::View& view, const scan::Scan& scan);

// The scans of each of the graph's relations, for the rules that knowledge leaves alone.
std::vector<std::vector<scan::Scan>> plan_tables(const LiveGraph& graph);

}  // namespace cw::dump
