// Telling a file's syntax by its content.
#pragma once

#include <string>
#include <string_view>

#include "mapping/rdf/read/document.hpp"
#include "mapping/rdf/read/xml/tree.hpp"

namespace cw::rdf {

// Throws if `text` is in a syntax that we know and don't read, saying what to save it as.
void refuse_foreign_syntax(std::string_view text, const std::string& name);

bool looks_like_xml(std::string_view text);

// RDF/XML or OWL/XML. Throws for other XML.
InputSyntax xml_syntax(const xml::Tree& tree, const std::string& name);

}  // namespace cw::rdf
