// The functions on strings, which count in code points. None is a type error.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "wrapper/eval/meaning.hpp"

namespace cw::eval {

std::optional<Number> string_length(const rdf::Term& string);
std::optional<rdf::Term> substring(const rdf::Term& string, const rdf::Term& start,
                                   const rdf::Term* length);

// By Unicode's full mappings, for no language in particular: "ß" gives "SS".
std::optional<rdf::Term> upper_case(const rdf::Term& string);
std::optional<rdf::Term> lower_case(const rdf::Term& string);

// STRSTARTS, STRENDS or CONTAINS.
std::optional<bool> has_part(sparql::Op op, const rdf::Term& string, const rdf::Term& part);
// STRBEFORE or STRAFTER.
std::optional<rdf::Term> beside_part(sparql::Op op, const rdf::Term& string, const rdf::Term& part);

std::optional<rdf::Term> encode_for_uri(const rdf::Term& string);
std::optional<bool> language_matches(const rdf::Term& tag, const rdf::Term& range);

}  // namespace cw::eval
