// The hash functions.
#pragma once

#include <optional>

#include "wrapper/sparql/algebra.hpp"

namespace cw::eval {

// MD5, SHA1, SHA256, SHA384 or SHA512, in lower-case hex. None is a type error.
std::optional<rdf::Term> digest(sparql::Op op, const rdf::Term& string);

}  // namespace cw::eval
