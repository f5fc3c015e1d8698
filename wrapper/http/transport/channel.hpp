// Blocking reads and writes on a connected socket, each with a deadline.
#pragma once

#include <algorithm>
#include <chrono>
#include <initializer_list>
#include <span>
#include <string_view>

namespace cw::http {

// How much longer a peer may keep us waiting. Waiting spends it, and each 16 KB that pass earn back
// a second. So it bears a pause, but not a trickle.
class Patience {
 public:
  using Duration = std::chrono::nanoseconds;

  explicit Patience(Duration full) : full_(full), left_(full) {}

  Duration left() const { return left_; }
  void spend(Duration time) { left_ = std::max(left_ - time, Duration::zero()); }
  void earn(size_t bytes) {
    constexpr Duration for_each_byte = Duration(std::chrono::seconds(1)) / (16 << 10);
    left_ = std::min(full_, left_ + for_each_byte * static_cast<Duration::rep>(bytes));
  }

 private:
  Duration full_;
  Duration left_;
};

class Channel {
 public:
  using Clock = std::chrono::steady_clock;

  // The socket stays the caller's.
  explicit Channel(int socket);

  // 0 at the end of the stream, at the deadline, and on an error.
  size_t read(std::span<char> buffer, Clock::time_point deadline) const;
  size_t read(std::span<char> buffer, Patience& patience) const;
  // Sends the parts as one. Throws Hangup if the peer has gone, or patience runs out.
  void write(std::initializer_list<std::string_view> parts, Patience& patience) const;

  // Whether the peer has closed, or with `half_closed_too` has only stopped sending.
  bool is_closed(bool half_closed_too) const;

  // Closing with unread input would reset the connection, and the peer could lose our answer.
  void close_gently() const;
  // Makes the close a reset, which even an HTTP/1.0 client can't take for the end of the body.
  void reset_on_close() const;

 private:
  bool wait(short events, Clock::time_point deadline) const;

  int socket_;
};

}  // namespace cw::http
