// Where tests find the repository, the built program, and the suites and data kept beside them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace cw::test {

std::filesystem::path source_path(const std::filesystem::path& relative);
std::filesystem::path program_path();

// `relative` within ../shared. Where that is absent this prints that the running test is skipped
// and gives nothing, so that the test returns; with CI=true it fails the test instead.
std::optional<std::filesystem::path> shared_path(const std::filesystem::path& relative);

void note_skipped(const std::string& reason);
bool any_test_skipped();

}  // namespace cw::test
