// A verb's work at a database, which an interrupt or the end of its time stops there too.
#pragma once

#include <memory>

#include "wrapper/cli/signals.hpp"
#include "wrapper/exec/watchdog.hpp"

namespace cw::cli {

// Make it before any thread starts.
class Stoppable {
 public:
  explicit Stoppable(std::optional<exec::Watchdog::Seconds> timeout)
      : watch_(watchdog_, *control_, timeout, [] { return std::string(); }) {}

  exec::Control& control() const { return *control_; }

 private:
  // Dying would leave the database at work on the statement.
  static std::shared_ptr<exec::Control> stopped_by_signals() {
    auto made = std::make_shared<exec::Control>();
    before_dying_by_signal([made] { made->stop("interrupted"); });
    return made;
  }

  std::shared_ptr<exec::Control> control_ = stopped_by_signals();  // before the watchdog's thread
  exec::Watchdog watchdog_;
  exec::Watchdog::Watch watch_;
};

}  // namespace cw::cli
