// What changes for the tests in a build with sanitizers.
#pragma once

#include <string>

#include "tests/support/system/temp_dir.hpp"

namespace cw::test {

bool is_sanitized();

// A sanitizer's own memory dwarfs the program's. Under one, this prints that the running test, or
// its check of memory, is skipped.
bool can_measure_memory();

// Has the sanitizers of every program started from now on report into files. So a report counts
// even where a test expects a failure, or never asks how a server ended.
class SanitizerReports {
 public:
  SanitizerReports();

  std::string text() const;  // empty if there is none

 private:
  TempDir folder_;
};

}  // namespace cw::test
