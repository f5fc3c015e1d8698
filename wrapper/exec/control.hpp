// The snapshots that one request reads, and the means to stop it from another thread.
#pragma once

#include <atomic>
#include <map>
#include <mutex>

#include "ak/live/reasoning.hpp"
#include "drivers/source.hpp"
#include "wrapper/exec/budget.hpp"

namespace cw::exec {

class Stopped : public Error {
 public:
  using Error::Error;
};

// What reasoning has worked out in memory. It has a budget of its own, since it outlives a query.
struct WorkedOut {
  explicit WorkedOut(size_t limit) : budget(limit) {}

  Budget budget;
  Budget::Share memory{budget, "to reason in memory"};
  std::map<const ak::Definition*, rdf::Graph> graphs;  // with null for the whole graph
};

class Control {
 public:
  // Opened on first use, and kept until `release`.
  const db::Session& session(db::Source& source, db::Use use);
  void release();
  // Reads from this one instead, which stays the caller's.
  void borrow(const db::Session& session) { borrowed_[&session.source()] = &session; }

  // It lasts as long as the snapshots that it was read from.
  WorkedOut& worked_out(size_t limit) {
    return worked_out_ ? *worked_out_ : worked_out_.emplace(limit);
  }

  // Throws once it has been stopped.
  void check() const {
    if (stopped_) throw Stopped(reason_);
  }

  // Runs `work`, and reports a failure that our own stop caused as that stop. Runs may nest,
  // and then share the snapshots of the outermost.
  void run(const std::function<void()>& work);

  // Safe from any thread. A statement that is just starting may miss it, so call it again until the
  // work has ended.
  void stop(const std::string& reason);

 private:
  std::mutex mutex_;
  std::map<const db::Source*, db::Session> sessions_;
  std::map<const db::Source*, const db::Session*> borrowed_;
  std::optional<WorkedOut> worked_out_;
  std::string reason_;
  size_t depth_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace cw::exec
