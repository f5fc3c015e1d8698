// The hash functions.
#pragma once

#include <array>
#include <optional>

#include "wrapper/sparql/algebra.hpp"

namespace cw::eval {

struct Digest {
  std::array<unsigned char, 64> bytes{};
  unsigned size = 0;
};

// Throws if this system's OpenSSL does not offer the function.
Digest digest_of(sparql::Op op, std::string_view text);

// MD5, SHA1, SHA256, SHA384 or SHA512, in lower-case hex. None is a type error.
std::optional<rdf::Term> digest(sparql::Op op, const rdf::Term& string);

}  // namespace cw::eval
