// One thread that stops the requests whose time is up or whose client has gone.
#pragma once

#include <unistd.h>

#include <list>
#include <thread>

#include "wrapper/exec/control.hpp"

namespace cw::exec {

class Watchdog {
 public:
  using Seconds = std::chrono::duration<double>;
  // Says why the work is no longer wanted, or nothing while it is.
  using Test = std::function<std::string()>;

  Watchdog();

  // Watches `control` for as long as it lives. The thread that makes it is the one that works.
  class Watch {
   public:
    Watch(Watchdog& watchdog, Control& control, std::optional<Seconds> timeout, Test abandoned);
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch();

   private:
    friend class Watchdog;
    void look();

    Watchdog& watchdog_;
    Control& control_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::optional<Seconds> timeout_;
    Test abandoned_;
    std::list<Watch*>::iterator place_;
    std::chrono::steady_clock::time_point stopped_at_;
    pid_t working_thread_ = gettid();
    std::atomic<pid_t> stopping_thread_ = 0;
    std::jthread stopper_;  // of its own, since stopping a statement takes a new connection
  };

 private:
  std::mutex mutex_;
  std::list<Watch*> watches_;
  std::jthread thread_;
};

}  // namespace cw::exec
