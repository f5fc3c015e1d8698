// Lets tasks run side by side while their output goes out in their order, in bounded memory.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <vector>

#include "wrapper/dump/document.hpp"

namespace cw::dump {

// Another task has failed, so this one stops. It is never the error to report.
class Cancelled : public std::exception {};

class Turns {
 public:
  // Tasks are numbered from 0, and must start in that order.
  class Output {
   public:
    Output(Turns& turns, size_t task) : turns_(turns), task_(task) {}
    void write(std::string_view bytes);
    void finish();

   private:
    void wait_and_flush();

    Turns& turns_;
    size_t task_;
    std::vector<std::string> waiting_;
    size_t waiting_bytes_ = 0;
  };

  // Each task may run ahead by `allowance` bytes.
  Turns(Sink sink, size_t allowance) : sink_(std::move(sink)), allowance_(allowance) {}

  void cancel();

 private:
  bool is_turn_of(size_t task);

  Sink sink_;
  size_t allowance_;
  std::mutex mutex_;
  std::condition_variable changed_;
  size_t current_ = 0;
  bool cancelled_ = false;
};

}  // namespace cw::dump
