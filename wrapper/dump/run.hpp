// One run of a dump: its snapshots, its workers and its progress.
#pragma once

#include <atomic>
#include <mutex>

#include "wrapper/dump/dump.hpp"
#include "wrapper/dump/rows/table_writer.hpp"

namespace cw::dump {

class Run {
 public:
  // Takes a snapshot of each source. A task is an index into `relations`, which are sorted.
  Run(const std::shared_ptr<const LiveGraph>& graph, const Request& request,
      std::vector<size_t> relations, bool divides_tables);

  TableWriter writer_for(size_t task, Document& document);
  // Null unless knowledge affects the data. Of no use after `each_table`.
  Entailed* entailed() { return entailed_ ? &*entailed_ : nullptr; }

  // The sessions that a task has to itself: one, or all of its source's for a large table.
  using Crew = std::span<db::Session>;
  // Starts the tasks in order, several at once where a snapshot can be shared. At the first
  // failure it calls `cancel`, waits for the other tasks and throws that failure.
  void each_table(const std::function<void(size_t task, Crew)>& work,
                  const std::function<void()>& cancel);

  void write(size_t task, TableWriter& writer, Crew crew, const Sink& sink);

  // An unreadable table is a warning, unless the user asked for it by name.
  void unless_unreadable(const std::function<void()>& work);

 private:
  const mapping::Relation& relation_of(size_t task) const {
    return graph_.view.relations[relations_[task]];
  }
  bool takes_all_sessions(size_t task) const;
  size_t sessions_wanted(size_t source) const;
  void estimate_rows();
  void warn(const std::string& text);

  const LiveGraph& graph_;
  const Request& request_;
  std::vector<size_t> relations_;
  bool divides_tables_;
  bool in_turn_ = false;
  std::vector<std::vector<scan::Scan>> scans_;
  std::vector<std::vector<db::Session>> sessions_;  // by source
  std::optional<query::Engine> engine_;
  exec::Control control_;
  std::optional<Entailed> entailed_;
  std::mutex mutex_;
  Progress progress_;
  std::atomic<bool> failed_ = false;
};

}  // namespace cw::dump
