// Whether the sources answer, found out in bounded time even if one of them hangs.
#pragma once

#include <future>
#include <map>
#include <mutex>

#include "wrapper/graph/live_graph.hpp"

namespace cw::http {

class Health {
 public:
  // For each of the graph's sources, why it is down; empty if it is up.
  std::vector<std::string> faults(const LiveGraph& graph);

 private:
  using Probe = std::shared_future<std::string>;

  Probe probe(const std::shared_ptr<db::Source>& source);

  std::mutex mutex_;
  std::map<const db::Source*, Probe> probes_;
};

}  // namespace cw::http
