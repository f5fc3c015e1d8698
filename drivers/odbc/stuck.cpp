#include "drivers/odbc/stuck.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <fstream>

namespace cw::db {
namespace {

bool is_poll(long call) {
#ifdef SYS_poll
  if (call == SYS_poll) return true;
#endif
  return call == SYS_ppoll;
}

// Drivers don't tell their sockets, but Linux tells the call that a thread is blocked in, and its
// arguments. -1 if that is no wait to read.
int awaited_descriptor(pid_t thread) {
  long call = -1;
  std::uintptr_t first = 0;
  std::uintptr_t second = 0;
  std::ifstream state(fmt::format("/proc/self/task/{}/syscall", thread));
  if (!(state >> call >> std::hex >> first >> second)) return -1;
  if (call == SYS_recvfrom || call == SYS_read) return static_cast<int>(first);
  if (!is_poll(call) || second != 1) return -1;
  // Copied by the kernel, since the thread may have moved on.
  pollfd wanted{};
  const iovec to{&wanted, sizeof wanted};
  const iovec from{reinterpret_cast<void*>(first), sizeof wanted};  // NOLINT(*-no-int-to-ptr)
  const bool copied = process_vm_readv(getpid(), &to, 1, &from, 1, 0) == sizeof wanted;
  return copied && (wanted.events & POLLIN) != 0 ? wanted.fd : -1;
}

}  // namespace

// The number could come to mean another socket, so we take hold of it and then look again.
void cut_awaited_socket(pid_t thread) {
  const int awaited = awaited_descriptor(thread);
  const int held = awaited < 0 ? -1 : fcntl(awaited, F_DUPFD_CLOEXEC, 0);
  if (held < 0) return;
  if (awaited_descriptor(thread) == awaited) shutdown(held, SHUT_RDWR);
  close(held);
}

}  // namespace cw::db
