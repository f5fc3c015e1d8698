// Logs the requests that took long, each with its query and its slowest SQL.
#pragma once

#include "wrapper/exec/control.hpp"
#include "wrapper/http/message.hpp"

namespace cw::http {

class SlowLog {
 public:
  using Seconds = std::chrono::duration<double>;

  SlowLog(Seconds threshold, Warn log) : threshold_(threshold), log_(std::move(log)) {}

  // Times a request for as long as it lives, so also one that fails or whose client gives up.
  class Timer {
   public:
    Timer(SlowLog& log, const Request& request, const Parameters& parameters,
          const exec::Control& control)
        : log_(log), request_(request), parameters_(parameters), control_(control) {}
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;
    ~Timer();

   private:
    std::string entry(Seconds took) const;

    SlowLog& log_;
    const Request& request_;
    const Parameters& parameters_;
    const exec::Control& control_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  };

  std::uint64_t count() const { return count_; }

 private:
  Seconds threshold_;
  Warn log_;
  std::atomic<std::uint64_t> count_ = 0;
};

}  // namespace cw::http
