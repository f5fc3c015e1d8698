// Holding a dump against the fixpoint of the stated triples, up to equal names.
#pragma once

#include <string>

#include "tests/support/graphs.hpp"

namespace cw::test {

constexpr std::string_view same_as = "http://www.w3.org/2002/07/owl#sameAs";

// Whether it puts an individual in a named class or gives it a value of a named property.
bool is_assertion(const rdf::Quad& quad);

struct Verdict {
  std::string difference;  // empty if the dump is right
  size_t entailed = 0;     // how many more assertions the fixpoint has than were stated, if any
  size_t merged = 0;       // individuals with several names
};

// The dump's hierarchy is taken on trust, but must hold all that the rules find.
Verdict judge_dump(const Graph& stated, const Graph& dump, const std::string& base);

}  // namespace cw::test
