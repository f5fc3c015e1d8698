#include "wrapper/exec/watchdog.hpp"

#include <fmt/core.h>

#include "drivers/odbc/stuck.hpp"
#include "wrapper/exec/pause.hpp"

namespace cw::exec {
namespace {

// A database that has not let a statement be stopped by then is taken to have hung.
constexpr std::chrono::seconds time_to_stop{5};

}  // namespace

Watchdog::Watchdog()
    : thread_([this](const std::stop_token& stop) {
        while (pause(stop, std::chrono::milliseconds(50))) {
          const std::lock_guard lock(mutex_);
          for (Watch* watch : watches_) watch->look();
        }
      }) {}

Watchdog::Watch::Watch(Watchdog& watchdog, Control& control, std::optional<Seconds> timeout,
                       Test abandoned)
    : watchdog_(watchdog), control_(control), timeout_(timeout), abandoned_(std::move(abandoned)) {
  const std::lock_guard lock(watchdog.mutex_);
  place_ = watchdog.watches_.insert(watchdog.watches_.end(), this);
}

Watchdog::Watch::~Watch() {
  const std::lock_guard lock(watchdog_.mutex_);
  watchdog_.watches_.erase(place_);
}

void Watchdog::Watch::look() {
  if (stopper_.joinable()) {
    if (std::chrono::steady_clock::now() - stopped_at_ < time_to_stop) return;
    db::cut_awaited_socket(working_thread_);
    db::cut_awaited_socket(stopping_thread_);
    return;
  }
  std::string reason = abandoned_();
  const auto since = std::max(start_, control_.last_handed_over());
  if (timeout_ && std::chrono::steady_clock::now() - since > *timeout_) {
    reason =
        fmt::format("the query was stopped at its deadline of {} s. Narrow it, or raise --timeout.",
                    timeout_->count());
  }
  if (reason.empty()) return;
  stopped_at_ = std::chrono::steady_clock::now();
  stopper_ = std::jthread([this, reason](const std::stop_token& stop) {
    stopping_thread_ = gettid();
    for (bool again = true; again; again = pause(stop, std::chrono::milliseconds(200)))
      control_.stop(reason);
  });
}

}  // namespace cw::exec
