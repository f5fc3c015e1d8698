// Reading the manifest of a W3C test suite.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cw::test {

struct ManifestEntry {
  std::string name;
  std::string type;  // its local name, such as TestTurtleEval
  std::filesystem::path action;
  std::filesystem::path result;  // empty if there is none
  std::string base;              // the address that the suite assumes for `action`
};

// The tests that mf:entries lists, in order.
std::vector<ManifestEntry> read_manifest(const std::filesystem::path& file);

}  // namespace cw::test
