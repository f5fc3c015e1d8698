// Running another program and collecting what it did.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/system/temp_dir.hpp"

namespace cw::test {

using Words = std::vector<std::string>;

struct Command {
  Words words;                                     // the program, found on PATH, and its arguments
  std::filesystem::path directory;                 // where it runs; ours if empty
  std::map<std::string, std::string> environment;  // added to ours
  std::string input;
  std::filesystem::path out_to;  // a file, pipe or terminal to use in place of Outcome::out
  std::filesystem::path err_to;  // the same for Outcome::err
  std::chrono::seconds timeout{120};
  std::string user_if_root;   // for a program that refuses to run as root
  int stop_signal = SIGKILL;  // sent when its Process goes, or when the tests themselves are killed
  bool measure_memory = false;
};

struct Outcome {
  int status = 0;  // as a shell gives it: 128 + N after signal N
  std::string out;
  std::string err;
  size_t peak_kilobytes = 0;  // with Command::measure_memory
};

// A running program, which does not outlive this object.
class Process {
 public:
  explicit Process(Command command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  void signal(int number) const;
  bool running();
  Outcome wait();  // throws after Command::timeout

  // What it has written so far.
  std::string out() const;
  std::string err() const;

 private:
  Command command_;
  TempDir streams_;
  pid_t id_ = 0;
  std::optional<int> status_;
};

Outcome run(Command command);

// The standard output of a program that must succeed. Throws with its messages if it doesn't.
std::string output_of(Command command);

// Makes `folder` the property of the user that Command::user_if_root would run as.
void give_if_root(const std::filesystem::path& folder, const std::string& user);

Words operator+(Words first, const Words& second);

}  // namespace cw::test
