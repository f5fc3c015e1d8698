// Standard error, shared by messages, the access log and the progress bar. Safe from any thread.
#pragma once

#include <chrono>
#include <string>

#include "wrapper/dump/dump.hpp"

namespace cw::cli {

// Passwords in connection strings and URLs are masked, and control characters shown as escapes.
void print_line(const std::string& text);
void note(const std::string& text);
void warn(const std::string& text);
// From now on `print_line` never waits for the reader, and the other two only briefly. Call it
// before other threads print.
void log_in_background();

void write_to_stdout(std::string_view bytes);
// A line for standard output, made safe in the same way.
void print_result(const std::string& text);

// Draws itself on the last line while it lives.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(const dump::Progress& progress);

 private:
  std::chrono::steady_clock::time_point last_drawn_;
};

}  // namespace cw::cli
