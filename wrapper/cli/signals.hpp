// Signals, taken by one thread that waits for them, where it is free to do anything.
#pragma once

#include <csignal>
#include <functional>
#include <initializer_list>

namespace cw::cli {

class Signals {
 public:
  // Call it before any other thread starts, so that they all inherit the mask.
  Signals(std::initializer_list<int> numbers);

  int wait() const;

 private:
  sigset_t set_{};
};

// A failed write then returns an error that says why.
void ignore_write_signals();

// An interrupt still ends the process, but only after `clean_up`. Call it before any thread starts.
void before_dying_by_signal(std::function<void()> clean_up);

}  // namespace cw::cli
