// The grammar of RDF/XML.
#pragma once

#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/xml/tree.hpp"

namespace cw::rdf {

void read_rdf_xml(const xml::Tree& tree, Builder& builder);

}  // namespace cw::rdf
