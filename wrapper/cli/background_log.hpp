// Standard error behind a thread of its own, so that a reader who stops holds up no request.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <string>

namespace cw::cli {

// Safe from any thread. Lines that find its buffer full are dropped, and counted in a later line.
class BackgroundLog {
 public:
  void add(std::string_view line);
  // Waits until all that was added is written, unless the reader seems to have stopped.
  void flush();

  // For the thread that writes.
  [[noreturn]] void keep_writing();

 private:
  std::mutex mutex_;
  std::condition_variable wanted_;
  std::condition_variable done_;
  std::string waiting_;
  std::uint64_t dropped_ = 0;
  std::uint64_t added_ = 0;  // these two count lines
  std::uint64_t written_ = 0;
  bool is_idle_ = false;
  bool is_awaited_ = false;
  bool is_stalled_ = false;
};

}  // namespace cw::cli
