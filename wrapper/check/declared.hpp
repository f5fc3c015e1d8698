// Where the knowledge files declare a table's keys and types.
#pragma once

#include <map>

#include "wrapper/graph/live_graph.hpp"

namespace cw::check {

struct DeclaredKey {
  db::Key columns;
  bool primary = false;
  std::string place;
};

struct Declared {
  std::vector<DeclaredKey> keys;
  std::map<db::Key, std::string> foreign_keys;  // the places, by their columns
  std::map<size_t, std::string> types;          // the places, by column
};

Declared declared_of(const LiveGraph& graph, size_t relation);

}  // namespace cw::check
