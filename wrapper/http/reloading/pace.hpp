// When to ask the databases next whether their schemas have changed, so that they hardly notice.
#pragma once

#include <algorithm>
#include <chrono>

namespace cw::http {

class Pace {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Pace(Clock::time_point now) : looked_(now), used_(now) {}

  void note_use(Clock::time_point now) { used_ = now; }
  // One slow look may only have waited for a lock, so the cheaper of the last two counts.
  void note_look(Clock::time_point end, Clock::duration cost) {
    looked_ = end;
    cost_ = std::min(cost, last_cost_);
    last_cost_ = cost;
  }

  // Nobody would see a change, so there is no need to look for one.
  bool is_idle(Clock::time_point now) const { return now - used_ > std::chrono::seconds(30); }
  // Looking takes a hundredth of the time.
  bool is_due(Clock::time_point now) const {
    return now - looked_ >= std::clamp<Clock::duration>(100 * cost_, std::chrono::seconds(1),
                                                        std::chrono::minutes(5));
  }
  // With a reason to look at once, which a client can give again and again, a tenth.
  bool has_rested(Clock::time_point now) const {
    return now - looked_ >= std::max<Clock::duration>(10 * cost_, std::chrono::milliseconds(50));
  }

 private:
  Clock::time_point looked_;
  Clock::time_point used_;
  Clock::duration cost_{};
  Clock::duration last_cost_{};
};

}  // namespace cw::http
