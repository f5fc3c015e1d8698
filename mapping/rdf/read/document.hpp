// What a reader is told about a file, and what it finds there.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "drivers/base/error.hpp"
#include "mapping/rdf/read/place.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::rdf {

enum class InputSyntax : std::uint8_t { turtle, ntriples, nquads, trig, rdf_xml, owl_xml };

// How deep brackets and elements may nest. The parsers recurse, and this keeps them in the stack.
constexpr size_t deepest_nesting = 1000;

struct ReadOptions {
  std::string name;                   // of the file, for messages
  std::string base;                   // if empty, a relative IRI is an error
  std::string blank_prefix = "b";     // labels are this and a number, in order of appearance
  std::optional<InputSyntax> syntax;  // if none, it is recognised by content
  Warn warn;                          // may be empty
};

struct Statement {
  Quad quad;
  Place place;  // of the object in the Turtle family, of the element or attribute in XML
};

// Each term is valid UTF-8, and each IRI is absolute and free of what `iri_fault` objects to.
struct Document {
  InputSyntax syntax = InputSyntax::turtle;
  std::vector<Statement> statements;  // in file order, with any repeats
  Prefixes prefixes;                  // each as first declared
  // For an owl:imports whose object was written as a relative IRI: the statement's index, and
  // that IRI before it was resolved.
  std::map<size_t, std::string> relative_imports;
};

}  // namespace cw::rdf
