// Reads Turtle, TriG, N-Triples and N-Quads through Serd.
#pragma once

#include <string_view>

#include "mapping/rdf/read/builder.hpp"

namespace cw::rdf {

// Which of the four `text` is. N-Triples counts as Turtle, of which it is a part.
InputSyntax turtle_family_member(std::string_view text);

// `text` is valid UTF-8.
void read_turtle_family(std::string_view text, InputSyntax syntax, Builder& builder);

}  // namespace cw::rdf
