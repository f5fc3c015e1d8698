// The server's counts, in the text format of Prometheus. They name sources, but no table.
#pragma once

#include "wrapper/http/reloading/reloader.hpp"
#include "wrapper/http/transport/traffic.hpp"

namespace cw::http {

struct Readings {
  const Traffic& traffic;
  const Reloader& reloader;
  size_t at_work = 0;
  std::uint64_t slow_requests = 0;
};

void answer_metrics(const Readings& readings, Response& response);

}  // namespace cw::http
