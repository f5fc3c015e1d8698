#include "tests/support/sanitizers.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "drivers/base/files.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {
namespace {

void add_options(const char* variable, const std::string& options) {
  const char* given = secure_getenv(variable);
  // NOLINTNEXTLINE(concurrency-mt-unsafe): before the first test, so there is one thread
  setenv(variable, fmt::format("{}:{}", options, given != nullptr ? given : "").c_str(), 1);
}

}  // namespace

bool is_sanitized() {
  return !std::string_view(CROSS_WRAP_SANITIZE).empty();
}

bool can_measure_memory() {
  if (is_sanitized()) note_skipped("memory can't be measured under a sanitizer");
  return !is_sanitized();
}

SanitizerReports::SanitizerReports() {
  const std::string shared = fmt::format("log_path='{}':handle_abort=1:print_suppressions=0",
                                         (folder_ / "report").string());
  add_options("ASAN_OPTIONS", shared);
  add_options("UBSAN_OPTIONS", shared + ":print_stacktrace=1");
  add_options("TSAN_OPTIONS", shared);
}

std::string SanitizerReports::text() const {
  std::string all;
  for (const auto& report : std::filesystem::directory_iterator(folder_.path()))
    all += read_file(report);
  return all;
}

}  // namespace cw::test
