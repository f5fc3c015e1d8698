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
      std::vector<size_t> relations);

  TableWriter writer_for(size_t task, Document& document);
  // Null unless knowledge affects the data. Of no use after `each_table`.
  Entailed* entailed() { return entailed_ ? &*entailed_ : nullptr; }

  // Starts the tasks in order, several at once where a snapshot can be shared. At the first
  // failure it calls `cancel`, waits for the other tasks and throws that failure.
  void each_table(const std::function<void(size_t task, const db::Session&)>& work,
                  const std::function<void()>& cancel);

  void write(size_t task, TableWriter& writer, const db::Session& session, const Sink& sink);

  // An unreadable table is a warning, unless the user asked for it by name.
  void unless_unreadable(const std::function<void()>& work);

 private:
  void estimate_rows();
  void warn(const std::string& text);

  const LiveGraph& graph_;
  const Request& request_;
  std::vector<size_t> relations_;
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
