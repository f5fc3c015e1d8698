// Decides which home holds each triple. What a column or a table of literals holds stays there.
#pragma once

#include "wrapper/store/read/contents.hpp"
#include "wrapper/store/write/findings.hpp"

namespace cw::store {

struct Placement {
  std::vector<std::vector<Holding>> by_home;
  std::vector<bool> is_placed;  // for each entry of the closure
  // For a home, the rows that do have a value, though not one that its column can hold.
  std::set<std::pair<size_t, std::int64_t>> excused;
};

struct PlacementRequest {
  const Closure& closure;
  const std::vector<std::int64_t>& ids;  // in Thing, for each node of the closure
  const Concepts& concepts;
  const Layout& layout;  // that of `before`, with more homes at the end
  const Contents& before;
  const db::Writing& engine;
  Texts& texts;
  Findings& findings;
};

Placement place(const PlacementRequest& request);

}  // namespace cw::store
