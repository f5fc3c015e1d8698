// Terms as SPARQL spells them.
#pragma once

#include <string>
#include <string_view>

#include "mapping/rdf/term.hpp"

namespace cw::sparql {

// On one line and with every control escaped. An IRI becomes a prefixed name where one of
// `prefixes` fits, and a number or a boolean goes bare where it reads back as the same term.
void append_term(std::string& out, const rdf::Term& term, const rdf::Prefixes& prefixes = {});

// `text` between double quotes, with the escapes that SPARQL and JSON have in common.
void append_quoted(std::string& out, std::string_view text);

}  // namespace cw::sparql
