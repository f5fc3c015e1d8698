// Questions about patterns and expressions. Lists of variables are sorted and have no repeats.
#pragma once

#include <vector>

#include "wrapper/sparql/algebra.hpp"

namespace cw::sparql {

// What stands directly beneath a pattern.
struct Children {
  std::vector<const Pattern*> patterns;
  std::vector<const Expression*> expressions;
};
Children children_of(const Pattern& pattern);

// Those that a solution of the pattern may bind (section 18.2.1), hidden ones too.
std::vector<Variable> variables_in_scope(const Pattern& pattern);

// All that it mentions, also anywhere within an EXISTS.
std::vector<Variable> variables_of(const Expression& expression);

// Whether it has no RAND, UUID, STRUUID or BNODE, not even within an EXISTS.
bool is_deterministic(const Expression& expression);

}  // namespace cw::sparql
