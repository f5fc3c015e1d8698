// The place of a diagram, with the classes and links that a script draws there.
#pragma once

#include "wrapper/web/page.hpp"

namespace cw::web {

struct Edge {
  size_t from = 0;
  size_t to = 0;
  const Field* field = nullptr;  // null from a class to its parent
};

std::vector<Edge> edges_of(const Outline& outline);

// Of all classes, or of one and its neighbours.
Html diagram(const Visit& visit, std::optional<size_t> centre);

}  // namespace cw::web
