// Reading what `suggest` prints.
#pragma once

#include <set>

#include "tests/support/checks.hpp"

namespace cw::test {

struct Suggested {
  std::string id;
  int confidence = 0;
  std::string comment;  // on one line
  std::string turtle;   // empty if it is held back
  Words needs;
};

struct Suggestions {
  std::string text;
  std::string head;
  std::vector<Suggested> all;

  // Those that begin with `start`, sorted.
  Words ids(const std::string& start = "") const;
  const Suggested& operator[](const std::string& id) const;  // throws if there is none
  // A knowledge file of these, with what they need.
  std::string file_of(const Words& chosen) const;
};

Suggestions parse_suggestions(const std::string& text);
Suggestions suggestions_for(const Database& database, const Words& options = {});

// Each foreign key as "table.column>table", in small letters and without spaces or underscores.
std::set<std::string> foreign_keys_in(const Suggestions& suggestions);

// The file loads with no warning but that constraints add no facts, and `check` passes.
void check_sound(const Database& database, const std::string& file, const Words& options = {});

}  // namespace cw::test
