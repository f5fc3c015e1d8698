// Streams the triples of one relation.
#pragma once

#include <deque>

#include "wrapper/dump/document.hpp"
#include "wrapper/dump/entailed.hpp"
#include "wrapper/dump/rows/program.hpp"
#include "wrapper/dump/rows/term_writer.hpp"

namespace cw::dump {

// The table or view failed before its first row, by a fault of its own.
class Unreadable : public Error {
 public:
  using Error::Error;
};

// Takes whole groups, and how many rows they came from.
using ChunkSink = std::function<void(std::string_view groups, std::uint64_t rows)>;

class TableWriter {
 public:
  // `entailed` is null unless knowledge affects the data.
  TableWriter(const LiveGraph& graph, size_t relation, const std::vector<scan::Scan>& scans,
              Entailed* entailed, Document& document, const Shard& shard = {});

  void write(const db::Session& session, const ChunkSink& sink, const Warn& warn);

 private:
  [[noreturn]] void fail(const db::DatabaseError& error, const db::Source& source,
                         bool any_row) const;
  bool is_filtered() const;
  bool is_mapped() const;

  const LiveGraph& graph_;
  size_t relation_;
  Entailed* entailed_;
  rdf::Syntax& syntax_;
  std::deque<Program> programs_;
  std::deque<TermWriter> others_;  // one beside each program
};

// The scans of each of the graph's relations, for the rules that knowledge leaves alone.
std::vector<std::vector<scan::Scan>> plan_tables(const LiveGraph& graph);

}  // namespace cw::dump
