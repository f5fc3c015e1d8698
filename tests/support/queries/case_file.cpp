#include "tests/support/queries/case_file.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "drivers/base/error.hpp"
#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

Words split_arguments(const std::string& text) {
  Words words;
  std::istringstream stream(text);
  for (std::string word; stream >> std::quoted(word, '\'');) words.push_back(word);
  return words;
}

CaseSection section_from(const std::string& heading, const std::string& place) {
  CaseSection section{.place = place};
  for (const auto& word : split_arguments(heading)) {
    const auto* engine = std::ranges::find(all_engines, word, name_of);
    if (section.name.empty()) {
      section.name = word;
    } else if (engine != all_engines.end()) {
      section.engines.push_back(*engine);
    } else {
      section.arguments.push_back(word);
    }
  }
  if (section.engines.empty()) section.engines.assign(all_engines.begin(), all_engines.end());
  return section;
}

}  // namespace

Words CaseSection::lines() const {
  Words lines;
  for (const auto line : split(text, '\n')) {
    if (!line.empty()) lines.emplace_back(line);
  }
  return lines;
}

Words CaseSection::words() const {
  return split_arguments(text);
}

std::vector<TextCase> read_cases(const std::filesystem::path& file) {
  std::vector<TextCase> cases;
  std::istringstream stream(read_file(file));
  size_t number = 0;
  for (std::string line; std::getline(stream, line);) {
    const auto place = file.filename().string() + ":" + std::to_string(++number);
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with("=== ")) {
      cases.push_back({.title = line.substr(4)});
    } else if (!cases.empty() && line.starts_with("--- ")) {
      cases.back().sections.push_back(section_from(line.substr(4), place));
    } else if (!cases.empty() && !cases.back().sections.empty()) {
      cases.back().sections.back().text += line + "\n";
    } else {
      throw Error(place + ": this line is in no section");
    }
  }
  return cases;
}

}  // namespace cw::test
