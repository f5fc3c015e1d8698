#include "wrapper/dump/turns.hpp"

#include <utility>

namespace cw::dump {

void Turns::write(size_t task, std::string_view bytes) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] {
    return cancelled_ || current_ == task || held_bytes_ + bytes.size() <= allowance_;
  });
  if (cancelled_) throw Cancelled();
  if (current_ == task) {
    send_held(task, lock);
    lock.unlock();
    sink_(bytes);
    return;
  }
  std::string chunk;
  if (!spare_.empty() && spare_.back().capacity() <= 2 * bytes.size()) {
    chunk = std::move(spare_.back());
    spare_.pop_back();
  }
  held_bytes_ += bytes.size();
  lock.unlock();
  chunk = bytes;
  lock.lock();
  held_[task].chunks.push_back(std::move(chunk));
}

void Turns::finish(size_t task) {
  std::unique_lock lock(mutex_);
  held_[task].finished = true;
  if (current_ != task) return;
  for (; held_[current_].finished; held_.erase(current_++)) {
    if (cancelled_) throw Cancelled();
    send_held(current_, lock);
  }
  changed_.notify_all();
}

void Turns::send_held(size_t task, std::unique_lock<std::mutex>& lock) {
  std::vector<std::string> chunks = std::exchange(held_[task].chunks, {});
  if (chunks.empty()) return;
  lock.unlock();
  for (const std::string& chunk : chunks) sink_(chunk);
  lock.lock();
  for (std::string& chunk : chunks) {
    held_bytes_ -= chunk.size();
    if (chunk.size() >= chunk_size && chunk.capacity() <= 2 * chunk_size)
      spare_.push_back(std::move(chunk));
  }
  changed_.notify_all();
}

void Turns::cancel() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  changed_.notify_all();
}

}  // namespace cw::dump
