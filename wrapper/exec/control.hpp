// The snapshots that one request reads, and the means to stop it from another thread.
#pragma once

#include <atomic>
#include <chrono>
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
  // For a request that reads nothing else, and so needs no snapshot of its own.
  std::vector<db::KeptRows> fetch_once(db::Source& source, std::span<const sql::Filling> fillings);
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

  // The bytes that the parsed query and its plan have grown to, which count among those of all
  // queries.
  void hold_tree(size_t bytes);
  void hold_plan(size_t bytes) { plan_.raise_to(bytes); }

  // Runs `work`, and reports a failure that our own stop caused as that stop, unless others' work
  // was keeping us waiting. Runs may nest, and then share the snapshots of the outermost.
  void run(const std::function<void()>& work);

  // Safe from any thread. A statement that is just starting may miss it, so call it again until the
  // work has ended.
  void stop(const std::string& reason);

  // For a stream that may last as long as its reader likes: the time in `write` doesn't count
  // against the deadline, which begins anew after it.
  void hand_over(const std::function<void()>& write);
  // In the future while that runs. Safe from any thread.
  std::chrono::steady_clock::time_point last_handed_over() const { return handed_over_; }

  struct Timed {
    std::chrono::steady_clock::duration time;
    std::string sql;
  };
  // The few that took longest, the slowest first.
  const std::vector<Timed>& slowest_statements() const { return slowest_; }

  // Lives as long as a statement runs, and asks for its SQL only if that was long.
  class Stopwatch {
   public:
    Stopwatch(Control& control, std::function<std::string()> sql)
        : control_(control), sql_(std::move(sql)) {}
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;
    ~Stopwatch();

   private:
    Control& control_;
    std::function<std::string()> sql_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  };

 private:
  std::vector<Timed> slowest_;
  std::mutex mutex_;
  std::map<const db::Source*, db::Session> sessions_;
  std::map<const db::Source*, const db::Session*> borrowed_;
  std::optional<WorkedOut> worked_out_;
  Budget budget_;
  Budget::Share tree_{budget_, "to be parsed"};
  Budget::Share plan_{budget_, "to be planned"};
  std::string reason_;
  size_t depth_ = 0;
  std::atomic<bool> stopped_ = false;
  std::atomic<std::chrono::steady_clock::time_point> handed_over_;
};

}  // namespace cw::exec
