#include "tests/support/paths.hpp"

#include <catch2/catch.hpp>
#include <cstdlib>
#include <iostream>
#include <string_view>

namespace cw::test {
namespace {

bool& skipped() {
  static bool flag = false;
  return flag;
}

bool under_ci() {
  const char* value = secure_getenv("CI");
  return value != nullptr && std::string_view(value) == "true";
}

}  // namespace

std::filesystem::path source_path(const std::filesystem::path& relative) {
  return std::filesystem::path(CROSS_WRAP_SOURCE_DIR) / relative;
}

std::filesystem::path program_path() {
  return std::filesystem::path(CROSS_WRAP_BINARY_DIR) / "cross-wrap";
}

std::optional<std::filesystem::path> shared_path(const std::filesystem::path& relative) {
  auto path = (source_path("../shared") / relative).lexically_normal();
  if (std::filesystem::exists(path)) return path;
  if (under_ci()) FAIL(path.string() << " is absent, and CI may not skip the tests that read it");
  note_skipped(path.string() + " is absent");
  return std::nullopt;
}

void note_skipped(const std::string& reason) {
  std::cout << "Skipped \"" << Catch::getResultCapture().getCurrentTestName() << "\": " << reason
            << '\n';
  skipped() = true;
}

bool any_test_skipped() {
  return skipped();
}

}  // namespace cw::test
