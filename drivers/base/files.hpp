// Whole-file reads, checked writes, and files that appear only when complete.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "drivers/base/error.hpp"

namespace cw {

// The reader has gone, as `head` does. That needs no message.
class BrokenPipe : public Error {
 public:
  using Error::Error;
};

constexpr size_t largest_file = size_t{1} << 30U;

// Both throw if there is more than `most`, a whole number of megabytes.
std::string read_file(const std::filesystem::path& path, size_t most = largest_file);
std::string read_descriptor(int descriptor, const std::string& name, size_t most = largest_file);

// Writes all of `bytes`, or throws with `name` and the system's reason.
void write_all(int descriptor, std::string_view bytes, const std::string& name);

// A file written under a temporary name beside its place. Until `commit`, whatever was at that
// place stays; without it, the temporary file goes.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  void write(std::string_view bytes);
  void close();  // flushes to the disk
  void commit();

  // For a process about to die by a signal, when no destructor will run.
  static void remove_all_temporaries();

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;
  int descriptor_ = -1;
};

}  // namespace cw
