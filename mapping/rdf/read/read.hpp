// Reads RDF and OWL in any syntax and encoding that we know.
#pragma once

#include <string_view>

#include "mapping/rdf/read/document.hpp"

namespace cw::rdf {

// Throws an Error of the form "people.ttl:12:3: what is wrong" at the first fault.
Document read_document(std::string_view bytes, const ReadOptions& options);

}  // namespace cw::rdf
