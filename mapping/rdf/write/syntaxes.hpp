// The makers of each format's Syntax.
#pragma once

#include "mapping/rdf/write/syntax.hpp"

namespace cw::rdf {

std::unique_ptr<Syntax> make_lines(bool quads);
std::unique_ptr<Syntax> make_turtle(const Prefixes& prefixes, const std::string& base, bool trig);
std::unique_ptr<Syntax> make_rdfxml(const Prefixes& prefixes);
std::unique_ptr<Syntax> make_jsonld();

// A term, or the bytes around its changing part, as N-Triples has them.
std::string to_ntriples(const Term& term);
Frame ntriples_node(const NodeShape& node);
Frame ntriples_literal(const Term& like);

}  // namespace cw::rdf
