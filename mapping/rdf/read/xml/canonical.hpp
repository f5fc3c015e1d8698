// Exclusive XML canonicalisation, with comments, which gives an rdf:XMLLiteral its text.
#pragma once

#include <functional>
#include <string>

#include "mapping/rdf/read/xml/tree.hpp"

namespace cw::xml {

// The children of `element`, without its own tags. Each may repeat a long namespace, so
// `on_declaration` is told the size of every one that is written, and may throw.
std::string canonical_content(const Node& element,
                              const std::function<void(size_t)>& on_declaration);

}  // namespace cw::xml
