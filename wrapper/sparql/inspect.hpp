// Questions about patterns and expressions. Lists of variables are sorted and have no repeats.
#pragma once

#include <functional>
#include <vector>

#include "wrapper/sparql/algebra.hpp"

namespace cw::sparql {

// What stands directly beneath a pattern.
struct Children {
  std::vector<const Pattern*> patterns;
  std::vector<const Expression*> expressions;
};
Children children_of(const Pattern& pattern);

// The pattern and all beneath it, also within an EXISTS.
void for_each_pattern(const Pattern& pattern, const std::function<void(const Pattern&)>& visit);

// Those that a solution of the pattern may bind (section 18.2.1), hidden ones too.
std::vector<Variable> variables_in_scope(const Pattern& pattern);

// All that it mentions, also anywhere within an EXISTS.
std::vector<Variable> variables_of(const Expression& expression);

// Whether it has no RAND, UUID, STRUUID or BNODE, not even within an EXISTS.
bool is_deterministic(const Expression& expression);

}  // namespace cw::sparql
