// Reading the text cases of tests/cases, whose layout docs/testing.md describes.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tests/support/engines.hpp"

namespace cw::test {

struct CaseSection {
  std::string name;
  Words arguments;              // the heading's other words, less the engines
  std::vector<Engine> engines;  // those that the heading names; all if it names none
  std::string text;
  std::string place;  // "keys.test:12"

  Words lines() const;  // those that are not empty
  Words words() const;  // split at spaces, except between single quotes
};

struct TextCase {
  std::string title;
  std::vector<CaseSection> sections;
};

std::vector<TextCase> read_cases(const std::filesystem::path& file);

}  // namespace cw::test
