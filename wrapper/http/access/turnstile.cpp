#include "wrapper/http/access/turnstile.hpp"

#include "wrapper/http/message.hpp"

namespace cw::http {
namespace {

// Enough for a burst of quick requests to drain.
constexpr std::chrono::milliseconds longest_wait_for_place{500};

}  // namespace

bool Turnstile::try_enter() {
  for (size_t now = inside_; now < most_;) {
    if (inside_.compare_exchange_weak(now, now + 1)) return true;
  }
  return false;
}

Turnstile::Place::Place(Turnstile& turnstile) : turnstile_(turnstile) {
  if (turnstile.try_enter()) return;
  std::unique_lock lock(turnstile.mutex_);
  ++turnstile.waiting_;
  const bool entered = turnstile.freed_.wait_for(lock, longest_wait_for_place,
                                                 [&] { return turnstile.try_enter(); });
  --turnstile.waiting_;
  if (!entered) throw overload("The server is at work on too many requests.");
}

Turnstile::Place::~Place() {
  --turnstile_.inside_;
  if (turnstile_.waiting_ == 0) return;
  const std::lock_guard lock(turnstile_.mutex_);
  turnstile_.freed_.notify_one();
}

}  // namespace cw::http
