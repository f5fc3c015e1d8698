// Whether the sources answer, found out in bounded time even if one of them hangs.
#pragma once

#include <future>
#include <map>
#include <mutex>

#include "wrapper/http/message.hpp"
#include "wrapper/http/reloading/reloader.hpp"

namespace cw::http {

class Health {
 public:
  Health(const Reloader& reloader, Warn warn) : reloader_(reloader), warn_(std::move(warn)) {}

  // A stranger hears only whether all is well, and can't have us ask a database more than once a
  // second.
  void answer(Response& response, bool to_stranger);

 private:
  using Probe = std::shared_future<std::string>;
  using Clock = std::chrono::steady_clock;

  bool is_well();
  // For each of the graph's sources, why it is down; empty if it is up.
  std::vector<std::string> faults(const LiveGraph& graph);
  Probe probe(const std::shared_ptr<db::Source>& source);

  const Reloader& reloader_;
  Warn warn_;

  std::mutex verdict_mutex_;
  Clock::time_point verdict_expiry_;
  bool was_well_ = false;

  std::mutex mutex_;
  std::map<const db::Source*, Probe> probes_;
};

}  // namespace cw::http
