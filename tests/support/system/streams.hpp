// Pipes and terminals to give a program as its output, so that the test sets the pace of reading.
#pragma once

#include <filesystem>
#include <string>

#include "tests/support/system/temp_dir.hpp"

namespace cw::test {

class Descriptor {
 public:
  Descriptor(int number, const std::string& what);  // throws if `number` is a failure
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  int get() const { return number_; }
  void close();

 private:
  int number_;
};

class Stream {
 public:
  enum class Kind : bool { pipe, terminal };
  explicit Stream(Kind kind);

  const std::filesystem::path& path() const { return path_; }  // for the writer to open

  // Each gives all that has been read so far. Between calls the writer blocks once it has filled
  // the kernel's buffer.
  const std::string& read_until(const std::string& part);
  const std::string& read_to_end();

  void hang_up() { reader_.close(); }

 private:
  bool read_more();

  TempDir folder_;
  std::filesystem::path path_;
  Descriptor reader_;
  std::string bytes_;
};

// A port on the loopback address that nothing listens on just now.
int free_port();

}  // namespace cw::test
