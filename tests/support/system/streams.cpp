#include "tests/support/system/streams.hpp"

#include <fcntl.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <utility>

#include "drivers/base/error.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

int open_pipe(const std::filesystem::path& path) {
  if (mkfifo(path.c_str(), 0600) != 0) return -1;
  return open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

std::filesystem::path prepare_terminal(int master) {
  const winsize size{.ws_row = 24, .ws_col = 100};
  std::array<char, 64> name{};
  if (unlockpt(master) != 0 || ioctl(master, TIOCSWINSZ, &size) != 0 ||
      ptsname_r(master, name.data(), name.size()) != 0) {
    throw system_error("cannot set up a terminal", errno);
  }
  return name.data();
}

}  // namespace

Descriptor::Descriptor(int number, const std::string& what) : number_(number) {
  if (number < 0) throw system_error("cannot open " + what, errno);
}

void Descriptor::close() {
  if (number_ >= 0) ::close(std::exchange(number_, -1));
}

Stream::Stream(Kind kind)
    : path_(folder_ / "pipe"),
      reader_(kind == Kind::pipe ? open_pipe(path_) : posix_openpt(O_RDWR | O_NOCTTY),
              "a pipe or terminal") {
  if (kind == Kind::terminal) path_ = prepare_terminal(reader_.get());
}

bool Stream::read_more() {
  pollfd ready{.fd = reader_.get(), .events = POLLIN};
  if (poll(&ready, 1, static_cast<int>(std::chrono::milliseconds(patience).count())) != 1) {
    throw Error("the program neither wrote nor ended");
  }
  std::array<char, 65536> block{};
  const auto size = read(reader_.get(), block.data(), block.size());
  if (size <= 0) return false;  // a terminal ends with EIO, not with 0
  bytes_.append(block.data(), size);
  return true;
}

const std::string& Stream::read_until(const std::string& part) {
  size_t searched = 0;
  while (bytes_.find(part, searched) == std::string::npos) {
    searched = bytes_.size() - std::min(bytes_.size(), part.size());
    if (!read_more()) throw Error("the program ended without writing " + part);
  }
  return bytes_;
}

const std::string& Stream::read_to_end() {
  while (read_more()) continue;
  return bytes_;
}

int free_port() {
  const Descriptor probe(socket(AF_INET, SOCK_STREAM, 0), "a socket");
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  if (bind(probe.get(), generic, size) != 0 || getsockname(probe.get(), generic, &size) != 0) {
    throw system_error("cannot find a free port", errno);
  }
  return ntohs(address.sin_port);
}

}  // namespace cw::test
