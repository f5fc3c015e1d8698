#include "wrapper/http/channel.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>

#include "wrapper/http/message.hpp"

namespace cw::http {
namespace {

// With little queued in the kernel, we stay at the client's pace and soon notice a stall.
constexpr int most_unsent_bytes = 128 << 10;

template <typename Value>
void set_option(int socket, int level, int name, const Value& value) {
  setsockopt(socket, level, name, &value, sizeof value);
}

}  // namespace

Channel::Channel(int socket) : socket_(socket) {
  set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
  set_option(socket, IPPROTO_TCP, TCP_NOTSENT_LOWAT, most_unsent_bytes);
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
  while (wait(POLLIN, deadline)) {
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), MSG_DONTWAIT);
    if (count >= 0) return static_cast<size_t>(count);
    if (errno != EAGAIN && errno != EINTR) break;
  }
  return 0;
}

void Channel::write(std::string_view bytes, std::chrono::seconds patience) const {
  while (!bytes.empty()) {
    const ssize_t count = send(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count >= 0) {
      bytes.remove_prefix(static_cast<size_t>(count));
    } else if (errno != EAGAIN && errno != EINTR) {
      throw Hangup("the client has gone");
    } else if (!wait(POLLOUT, Clock::now() + patience)) {
      throw Hangup("the client stalled");
    }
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
  while (read(unread, deadline) > 0) {
  }
}

void Channel::reset_on_close() const {
  set_option(socket_, SOL_SOCKET, SO_LINGER, linger{1, 0});
}

}  // namespace cw::http
