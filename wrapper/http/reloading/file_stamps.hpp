// Tells whether files have changed. Polling sees through renames, symbolic links and network file
// systems, where inotify doesn't.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <set>

namespace cw::http {

class FileStamps {
 public:
  using Paths = std::set<std::filesystem::path>;

  FileStamps() = default;
  // As they are now.
  explicit FileStamps(const Paths& paths);

  // For the files that a load has read, which began when these stamps were taken. One that changed
  // meanwhile will count as changed.
  FileStamps after_reading(const Paths& paths) const;

  bool operator==(const FileStamps& other) const { return stamps_ == other.stamps_; }

 private:
  // Changes whenever the file does, also if it is replaced, made or removed. The time of the last
  // change comes first.
  using Stamp = std::array<std::int64_t, 4>;

  std::int64_t taken_ = 0;
  std::map<std::filesystem::path, Stamp> stamps_;
};

}  // namespace cw::http
