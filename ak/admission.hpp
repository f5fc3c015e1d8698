// Holds the knowledge against the view: keeps out what would reveal hidden things, and warns of
// terms that look like the Schema's but aren't.
#pragma once

#include <functional>

#include "ak/declarations.hpp"
#include "mapping/views/view.hpp"

namespace cw::ak {

struct Admitted {
  rdf::Graph statements;
  rdf::Prefixes prefixes;
};

// `unselected` makes the view as it would be with nothing hidden; it is called only if needed.
Admitted admit(const Knowledge& knowledge, const std::vector<Declaration>& declarations,
               const mapping::View& view, const std::function<mapping::View()>& unselected,
               const Warn& warn);

}  // namespace cw::ak
