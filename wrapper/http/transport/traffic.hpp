// What the transport counts. Safe from any thread, with no lock.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>

#include "wrapper/http/message.hpp"

namespace cw::http {

struct Traffic {
  using Count = std::atomic<std::uint64_t>;

  static constexpr unsigned status_limit = 600;
  // In seconds. There is one more class, for all that is longer.
  static constexpr std::array duration_bounds{0.00025, 0.001, 0.005, 0.025, 0.1,
                                              0.5,     2.5,   10.0,  60.0};

  struct OfRoute {
    std::array<Count, status_limit> by_status{};
    std::array<Count, duration_bounds.size() + 1> by_duration{};
    Count nanoseconds = 0;
  };

  void count(Route route, unsigned status, std::chrono::nanoseconds took) {
    OfRoute& counts = routes.at(static_cast<size_t>(route));
    const double seconds = std::chrono::duration<double>(took).count();
    ++counts.by_status.at(status);
    ++counts.by_duration.at(std::ranges::lower_bound(duration_bounds, seconds) -
                            duration_bounds.begin());
    counts.nanoseconds += took.count();
  }

  std::array<OfRoute, route_names.size()> routes{};
  Count bytes_sent = 0;
  Count cut_short = 0;
  Count connections = 0;
  Count bytes_of_large_bodies = 0;  // of the requests in hand
};

}  // namespace cw::http
