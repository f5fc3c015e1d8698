// The formats that the program writes, and other people's parsers to read them with.
#pragma once

#include <string>
#include <vector>

#include "tests/support/graphs.hpp"
#include "tests/support/system/process.hpp"

namespace cw::test {

struct Format {
  std::string name;
  std::string extension;
  std::string media_type;
  Words parsers;
};

const std::vector<Format>& all_formats();

// Runs one of a format's parsers, which prints N-Quads.
Outcome parse_with(const std::string& parser, const Format& format, const std::string& text);

// The graph that every parser of the format finds in `text`.
Graph parsed_by_others(const Format& format, const std::string& text);

}  // namespace cw::test
