// Turns triples maps into the view's rules.
#pragma once

#include "mapping/r2rml/read/logical_table.hpp"

namespace cw::mapping::r2rml {

// A triples map, and the file in which its parents are looked for first.
struct Assigned {
  const TriplesMap* map = nullptr;
  const Mapping* mapping = nullptr;
};

// For the view's last source. Throws, naming the triples map, at the first fault.
void add_rules(View& view, std::span<const Assigned> maps, const Database& database,
               const Warn& warn);

}  // namespace cw::mapping::r2rml
