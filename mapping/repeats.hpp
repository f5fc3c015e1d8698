// Finds the rules of a mapping that may give one triple twice, so that only those pay for it.
#pragma once

#include "mapping/node_kinds.hpp"

namespace cw::mapping {

// Sets `repeats` and `rivalry`.
void mark_repeats(View& view, const NodeKinds& kinds);

// Whether the rule has one `to` at most for each `from`.
bool determines(const View& view, const NodeKinds& kinds, const Rule& rule, const TermMap& from,
                const TermMap& to);

// Whether the rule may have `term` in that place.
bool may_give(const View& view, const NodeKinds& kinds, const Rule& rule, const TermMap& map,
              const rdf::Term& term);

}  // namespace cw::mapping
