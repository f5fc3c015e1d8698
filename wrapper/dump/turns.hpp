// Lets tasks run side by side while their output goes out in their order, in bounded memory.
#pragma once

#include <condition_variable>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "wrapper/dump/document.hpp"

namespace cw::dump {

// Another task has failed, so this one stops. It is never the error to report.
class Cancelled : public std::exception {};

// Tasks are numbered from 0, and must start in that order.
class Turns {
 public:
  // The tasks whose turn has not come may hold `allowance` bytes between them.
  Turns(Sink sink, size_t allowance) : sink_(std::move(sink)), allowance_(allowance) {}

  void write(size_t task, std::string_view bytes);
  // It doesn't wait for the task's turn: whoever comes before it then sends what it holds.
  void finish(size_t task);
  void cancel();

 private:
  struct Held {
    std::vector<std::string> chunks;
    bool finished = false;
  };

  void send_held(size_t task, std::unique_lock<std::mutex>& lock);

  Sink sink_;
  size_t allowance_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<size_t, Held> held_;
  size_t held_bytes_ = 0;
  std::vector<std::string> spare_;  // fresh memory would cost a page fault for each 4 KB
  size_t current_ = 0;
  bool cancelled_ = false;
};

}  // namespace cw::dump
