// Tells the standards' own terms from users'.
#pragma once

#include "mapping/rdf/vocabulary.hpp"

namespace cw::rdf {

// Whether it is of RDF, RDFS, OWL or XSD.
constexpr bool is_built_in(std::string_view iri) {
  return iri.starts_with(ns) || iri.starts_with(rdfs::ns) || iri.starts_with(owl::ns) ||
         iri.starts_with(xsd::ns);
}

}  // namespace cw::rdf
