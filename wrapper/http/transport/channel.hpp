// Blocking reads and writes on a connected socket, each with a deadline.
#pragma once

#include <chrono>
#include <initializer_list>
#include <span>
#include <string_view>

namespace cw::http {

class Channel {
 public:
  using Clock = std::chrono::steady_clock;

  // The socket stays the caller's.
  explicit Channel(int socket);

  // 0 at the end of the stream, at the deadline, and on an error.
  size_t read(std::span<char> buffer, Clock::time_point deadline) const;
  // Sends the parts as one. Throws Hangup if the peer has gone, or takes too little for as long as
  // `patience`.
  void write(std::initializer_list<std::string_view> parts, std::chrono::seconds patience) const;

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
