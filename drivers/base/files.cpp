#include "drivers/base/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <mutex>
#include <set>
#include <utility>

namespace cw {
namespace {

struct Temporaries {
  std::mutex mutex;
  std::set<std::filesystem::path> paths;
  unsigned made = 0;
};

Temporaries& temporaries() {
  static Temporaries all;
  return all;
}

}  // namespace

std::string read_file(const std::filesystem::path& path, size_t most) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), &std::fclose);
  if (!file) throw system_error("cannot read " + path.string(), errno);
  return read_descriptor(fileno(file.get()), path.string(), most);
}

std::string read_descriptor(int descriptor, const std::string& name, size_t most) {
  const auto admit = [&](size_t size) {
    if (size <= most) return;
    throw Error(
        fmt::format("cannot read {}: it is larger than the limit of {} MB", name, most >> 20U));
  };
  struct stat status {};
  if (::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
    admit(static_cast<size_t>(status.st_size));
  std::string content;
  std::array<char, 65536> block{};
  while (const ssize_t count = ::read(descriptor, block.data(), block.size())) {
    if (count > 0) {
      admit(content.size() + static_cast<size_t>(count));
      content.append(block.data(), static_cast<size_t>(count));
    } else if (const int code = errno; code != EINTR) {
      throw system_error("cannot read " + name, code);
    }
  }
  return content;
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<size_t>(count));
    } else if (errno == EAGAIN) {  // a parent process may hand us a non-blocking pipe
      pollfd wanted{descriptor, POLLOUT, 0};
      ::poll(&wanted, 1, -1);
    } else if (errno == EPIPE) {
      throw BrokenPipe("cannot write " + name + ": its reader has gone");
    } else if (const int code = errno; code != EINTR) {
      throw system_error("cannot write " + name, code);
    }
  }
}

PendingFile::PendingFile(std::filesystem::path path) : path_(std::move(path)) {
  Temporaries& all = temporaries();
  const std::lock_guard lock(all.mutex);
  // The name is not made from the final one, which may already be as long as a name can be.
  while (descriptor_ < 0) {
    temporary_ = path_.parent_path() / fmt::format(".cross-wrap-{}-{}.tmp", getpid(), ++all.made);
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (const int code = errno; descriptor_ < 0 && code != EEXIST) {
      throw system_error("cannot write " + path_.string(), code);
    }
  }
  all.paths.insert(temporary_);
  if (struct stat old{}; ::stat(path_.c_str(), &old) == 0) {
    ::fchmod(descriptor_, old.st_mode & 0777U);
  }
}

PendingFile::~PendingFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  ::unlink(temporary_.c_str());
  const std::lock_guard lock(temporaries().mutex);
  temporaries().paths.erase(temporary_);
}

void PendingFile::write(std::string_view bytes) {
  write_all(descriptor_, bytes, path_.string());
}

void PendingFile::close() {
  if (descriptor_ < 0) return;
  if (::fsync(descriptor_) != 0 || ::close(std::exchange(descriptor_, -1)) != 0) {
    const int code = errno;
    throw system_error("cannot write " + path_.string(), code);
  }
}

void PendingFile::commit() {
  close();
  if (::rename(temporary_.c_str(), path_.c_str()) != 0) {
    const int code = errno;
    throw system_error("cannot write " + path_.string(), code);
  }
}

void PendingFile::remove_all_temporaries() {
  const std::lock_guard lock(temporaries().mutex);
  for (const std::filesystem::path& path : temporaries().paths) ::unlink(path.c_str());
}

}  // namespace cw
