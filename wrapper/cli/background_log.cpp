#include "wrapper/cli/background_log.hpp"

#include <unistd.h>

#include <utility>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"

namespace cw::cli {
namespace {

constexpr size_t most_waiting = size_t{4} << 20U;
// Under load, one write then takes the lines of many requests.
constexpr std::chrono::milliseconds time_between_writes{20};
constexpr std::chrono::seconds longest_flush{1};

void write_if_possible(std::string_view text) {
  try {
    write_all(STDERR_FILENO, text, "the log");
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): there is nowhere to say so
  }
}

}  // namespace

void BackgroundLog::add(std::string_view line) {
  const std::lock_guard lock(mutex_);
  if (waiting_.size() > most_waiting) {
    ++dropped_;
    return;
  }
  waiting_ += line;
  ++added_;
  if (std::exchange(is_idle_, false)) wanted_.notify_one();
}

void BackgroundLog::flush() {
  std::unique_lock lock(mutex_);
  if (is_stalled_) return;
  const std::uint64_t wanted = added_;
  is_awaited_ = true;
  wanted_.notify_one();
  is_stalled_ = !done_.wait_for(lock, longest_flush, [&] { return written_ >= wanted; });
}

void BackgroundLog::keep_writing() {
  std::unique_lock lock(mutex_);
  while (true) {
    is_idle_ = waiting_.empty();
    wanted_.wait(lock, [&] { return !waiting_.empty(); });
    std::string text = std::exchange(waiting_, {});
    if (const std::uint64_t dropped = std::exchange(dropped_, 0); dropped > 0)
      text += "cross-wrap: warning: the log was read too slowly, and has lost " +
              counted(dropped, "line") + "\n";
    const std::uint64_t taken = added_;
    is_awaited_ = false;
    lock.unlock();
    write_if_possible(text);
    lock.lock();
    written_ = taken;
    is_stalled_ = false;
    done_.notify_all();
    wanted_.wait_for(lock, time_between_writes, [&] { return is_awaited_; });
  }
}

}  // namespace cw::cli
