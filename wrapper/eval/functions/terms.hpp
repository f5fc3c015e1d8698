// The functions that take terms apart and put them together. None is a type error.
#pragma once

#include <optional>
#include <string_view>

#include "mapping/rdf/term.hpp"

namespace cw::eval {

std::optional<rdf::Term> string_of(const rdf::Term& term);
std::optional<rdf::Term> language_of(const rdf::Term& term);
std::optional<rdf::Term> datatype_of(const rdf::Term& term);
std::optional<rdf::Term> iri_from(const rdf::Term& term, std::string_view base);
std::optional<rdf::Term> with_datatype(const rdf::Term& text, const rdf::Term& datatype);
std::optional<rdf::Term> with_language(const rdf::Term& text, const rdf::Term& language);

}  // namespace cw::eval
