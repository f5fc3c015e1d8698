// What loading the knowledge said, for a page to show.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace cw::web {

struct LoadLog {
  std::set<std::filesystem::path> files;  // that were read or looked for
  std::vector<std::string> warnings;      // of the load that made the graph
  std::string failure;                    // of a later one
  bool hides = false;  // some tables or columns are hidden, and a message might name them
};

}  // namespace cw::web
