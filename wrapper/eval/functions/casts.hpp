// The casts of section 17.5, and XPath's to the other datatypes that we know.
#pragma once

#include <optional>
#include <string_view>

#include "mapping/rdf/term.hpp"

namespace cw::eval {

// The result is in canonical form. None is a type error.
std::optional<rdf::Term> cast(const rdf::Term& term, std::string_view datatype);

}  // namespace cw::eval
