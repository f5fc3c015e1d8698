// Exclusive XML canonicalisation, with comments, which gives an rdf:XMLLiteral its text.
#pragma once

#include <string>

#include "mapping/rdf/read/xml/tree.hpp"

namespace cw::xml {

// The children of `element`, without its own tags.
std::string canonical_content(const Node& element);

}  // namespace cw::xml
