#include "wrapper/http/transport/channel.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/uio.h>

#include <array>
#include <cerrno>

#include "wrapper/http/message.hpp"

namespace cw::http {
namespace {

// With little queued in the kernel, we stay at the client's pace and soon notice a stall.
constexpr int most_unsent_bytes = 128 << 10;
// Waiting inside `recv` spares a call to `poll`, but it can't be given a deadline each time.
constexpr std::chrono::seconds longest_receive{1};

template <typename Value>
void set_option(int socket, int level, int name, const Value& value) {
  setsockopt(socket, level, name, &value, sizeof value);
}

// What is left of `parts` after their first `bytes`.
std::span<iovec> after(std::span<iovec> parts, size_t bytes) {
  for (; !parts.empty() && parts[0].iov_len <= bytes; parts = parts.subspan(1))
    bytes -= parts[0].iov_len;
  if (!parts.empty())
    parts[0] = {static_cast<char*>(parts[0].iov_base) + bytes, parts[0].iov_len - bytes};
  return parts;
}

}  // namespace

Channel::Channel(int socket) : socket_(socket) {
  set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
  set_option(socket, IPPROTO_TCP, TCP_NOTSENT_LOWAT, most_unsent_bytes);
  set_option(socket, SOL_SOCKET, SO_RCVTIMEO, timeval{longest_receive.count(), 0});
}

bool Channel::wait(short events, Clock::time_point deadline) const {
  while (true) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    if (left.count() <= 0) return false;
    pollfd wanted{socket_, events, 0};
    const int ready = poll(&wanted, 1, static_cast<int>(left.count()));
    if (ready >= 0 || errno != EINTR) return ready > 0;
  }
}

size_t Channel::read(std::span<char> buffer, Clock::time_point deadline) const {
  for (int flags = deadline - Clock::now() > longest_receive ? 0 : MSG_DONTWAIT;;
       flags = MSG_DONTWAIT) {
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), flags);
    if (count >= 0) return static_cast<size_t>(count);
    if ((errno != EAGAIN && errno != EINTR) || !wait(POLLIN, deadline)) return 0;
  }
}

size_t Channel::read(std::span<char> buffer, Patience& patience) const {
  const Clock::time_point start = Clock::now();
  const size_t count = read(buffer, start + patience.left());
  patience.spend(Clock::now() - start);
  patience.earn(count);
  return count;
}

void Channel::write(std::initializer_list<std::string_view> parts, Patience& patience) const {
  std::array<iovec, 8> vectors{};
  size_t used = 0;
  for (const std::string_view part : parts) {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): sendmsg only reads
    if (!part.empty()) vectors.at(used++) = {const_cast<char*>(part.data()), part.size()};
  }
  for (std::span<iovec> left(vectors.data(), used); !left.empty();) {
    const msghdr message{.msg_iov = left.data(), .msg_iovlen = left.size()};
    const ssize_t count = sendmsg(socket_, &message, MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count >= 0) {
      left = after(left, static_cast<size_t>(count));
      patience.earn(static_cast<size_t>(count));
      continue;
    }
    if (errno != EAGAIN && errno != EINTR) throw Hangup("the client has gone");
    const Clock::time_point start = Clock::now();
    if (!wait(POLLOUT, start + patience.left())) throw Hangup("the client stalled");
    patience.spend(Clock::now() - start);
  }
}

bool Channel::is_closed(bool half_closed_too) const {
  pollfd wanted{socket_, static_cast<short>(half_closed_too ? POLLRDHUP : 0), 0};
  return poll(&wanted, 1, 0) > 0;
}

void Channel::close_gently() const {
  shutdown(socket_, SHUT_WR);
  const Clock::time_point deadline = Clock::now() + std::chrono::seconds(1);
  std::array<char, 16384> unread{};
  while (Clock::now() < deadline && read(unread, deadline) > 0) {
  }
}

void Channel::reset_on_close() const {
  set_option(socket_, SOL_SOCKET, SO_LINGER, linger{1, 0});
}

}  // namespace cw::http
