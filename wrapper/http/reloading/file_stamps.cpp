#include "wrapper/http/reloading/file_stamps.hpp"

#include <sys/stat.h>

#include <ctime>

namespace cw::http {
namespace {

std::int64_t nanoseconds(const timespec& time) {
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

}  // namespace

FileStamps::FileStamps(const Paths& paths) {
  timespec now{};
  clock_gettime(CLOCK_REALTIME_COARSE, &now);
  taken_ = nanoseconds(now);
  for (const std::filesystem::path& path : paths) {
    struct stat status {};
    stamps_[path] = ::stat(path.c_str(), &status) != 0
                        ? Stamp{}
                        : Stamp{nanoseconds(status.st_ctim), nanoseconds(status.st_mtim),
                                status.st_size, static_cast<std::int64_t>(status.st_ino)};
  }
}

FileStamps FileStamps::after_reading(const Paths& paths) const {
  FileStamps read(paths);
  for (auto& [path, stamp] : read.stamps_) {
    if (const auto known = stamps_.find(path); known != stamps_.end()) {
      stamp = known->second;
    } else if (stamp[0] >= taken_) {
      stamp = {};
    }
  }
  return read;
}

}  // namespace cw::http
