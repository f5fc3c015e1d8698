#include "wrapper/dump/turns.hpp"

namespace cw::dump {

void Turns::Output::write(std::string_view bytes) {
  if (!turns_.is_turn_of(task_) && waiting_bytes_ + bytes.size() <= turns_.allowance_) {
    waiting_.emplace_back(bytes);
    waiting_bytes_ += bytes.size();
    return;
  }
  wait_and_flush();
  turns_.sink_(bytes);
}

void Turns::Output::finish() {
  wait_and_flush();
  const std::lock_guard lock(turns_.mutex_);
  ++turns_.current_;
  turns_.changed_.notify_all();
}

void Turns::Output::wait_and_flush() {
  {
    std::unique_lock lock(turns_.mutex_);
    turns_.changed_.wait(lock, [&] { return turns_.cancelled_ || turns_.current_ == task_; });
    if (turns_.cancelled_) throw Cancelled();
  }
  for (const std::string& bytes : waiting_) turns_.sink_(bytes);
  waiting_.clear();
  waiting_bytes_ = 0;
}

bool Turns::is_turn_of(size_t task) {
  const std::lock_guard lock(mutex_);
  return current_ == task;
}

void Turns::cancel() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  changed_.notify_all();
}

}  // namespace cw::dump
