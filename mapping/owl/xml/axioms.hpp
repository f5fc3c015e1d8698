// An OWL/XML ontology as triples, by the W3C's mapping of OWL 2 to RDF graphs.
#pragma once

#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/xml/tree.hpp"

namespace cw::owl {

void read_owl_xml(const xml::Tree& tree, rdf::Builder& builder);

}  // namespace cw::owl
