// Suggestions as OWL annotations, which mark their patterns in the Schema and entail nothing.
#pragma once

#include "ak/suggest/suggestion.hpp"

namespace cw::suggest {

// A pattern whose own term is not in `schema` yet is marked on its table's class.
void annotate(const Advice& advice, rdf::Graph& schema);

}  // namespace cw::suggest
