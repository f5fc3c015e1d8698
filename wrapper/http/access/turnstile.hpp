// Bounds the requests that are at work at once.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>

namespace cw::http {

class Turnstile {
 public:
  explicit Turnstile(size_t most) : most_(most) {}

  // One place, for as long as it lives. Throws Refusal if none comes free in a moment.
  class Place {
   public:
    explicit Place(Turnstile& turnstile);
    Place(const Place&) = delete;
    Place& operator=(const Place&) = delete;
    ~Place();

   private:
    Turnstile& turnstile_;
  };

  size_t inside() const { return inside_; }

 private:
  bool try_enter();

  size_t most_;
  std::atomic<size_t> inside_ = 0;
  std::atomic<size_t> waiting_ = 0;
  std::mutex mutex_;
  std::condition_variable freed_;
};

}  // namespace cw::http
