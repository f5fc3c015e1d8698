#include "drivers/read_ahead.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>

#include "drivers/odbc/kept_rows.hpp"

namespace cw::db {
namespace {

constexpr size_t bytes_in_a_batch = size_t{128} << 10U;
// About what a driver holds of one statement, so that we have work while the next is running.
constexpr size_t most_bytes_ahead = size_t{3} << 20U;

class ReadAhead final : public Rows {
 public:
  explicit ReadAhead(std::unique_ptr<Rows> rows)
      : rows_(std::move(rows)), thread_([this](const std::stop_token& stop) { fetch(stop); }) {}

  bool next() override {
    while (!batch_ || !batch_->next()) {
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [&] { return !ahead_.empty() || ended_; });
      if (ahead_.empty() && failure_) std::rethrow_exception(failure_);
      if (ahead_.empty()) return false;
      bytes_ahead_ -= ahead_.front().bytes();
      batch_ = std::move(ahead_.front());
      ahead_.pop_front();
      changed_.notify_all();
    }
    return true;
  }

  std::span<const Field> fields() const override {
    return batch_ ? batch_->fields() : std::span<const Field>();
  }

 private:
  void fetch(const std::stop_token& stop) {
    std::exception_ptr failure;
    try {
      for (bool more = true; more;) {
        KeptRows batch(*rows_, bytes_in_a_batch);
        more = batch.bytes() >= bytes_in_a_batch;
        std::unique_lock lock(mutex_);
        if (!changed_.wait(lock, stop, [&] { return bytes_ahead_ < most_bytes_ahead; }) ||
            stop.stop_requested())
          break;
        bytes_ahead_ += batch.bytes();
        ahead_.push_back(std::move(batch));
        changed_.notify_all();
      }
    } catch (...) {
      failure = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    failure_ = failure;
    ended_ = true;
    changed_.notify_all();
  }

  std::unique_ptr<Rows> rows_;
  std::optional<KeptRows> batch_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::deque<KeptRows> ahead_;
  size_t bytes_ahead_ = 0;
  bool ended_ = false;
  std::exception_ptr failure_;
  std::jthread thread_;  // last, so that it ends before the rest go
};

}  // namespace

std::unique_ptr<Rows> read_ahead(std::unique_ptr<Rows> rows) {
  return std::make_unique<ReadAhead>(std::move(rows));
}

}  // namespace cw::db
