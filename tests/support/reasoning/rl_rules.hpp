// The rules of OWL 2 RL, run naively over triples: an oracle that shares nothing with the reasoner.
#pragma once

#include "tests/support/reasoning/triple_store.hpp"

namespace cw::test {

// Beyond the profile it knows owl:hasSelf, enumerations of literals and bounds on integers. It
// leaves out the rules that find a contradiction, and those that compare two restrictions. Literals
// are equal only if they are one term. Class expressions and inverses stay in the result, as blank
// types and predicates.
TripleStore rl_fixpoint(const Graph& graph);

}  // namespace cw::test
