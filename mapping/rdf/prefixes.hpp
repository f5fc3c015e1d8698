// Prefixes: the usual ones, and names that are safe to add.
#pragma once

#include "mapping/rdf/term.hpp"

namespace cw::rdf {

// rdf, rdfs, owl, xsd and our own cw.
Prefixes usual_prefixes();

// Does nothing if `name` is taken, or is one that some parser would trip over.
void add_prefix(Prefixes& prefixes, const std::string& name, const std::string& space);

}  // namespace cw::rdf
