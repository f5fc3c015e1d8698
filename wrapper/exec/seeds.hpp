// Values that a variable is wanted for. They are a hint: an operator may leave out the solutions
// that bind the variable to something else, and whoever gave the hint ignores those it doesn't.
#pragma once

#include "wrapper/exec/tuples.hpp"
#include "wrapper/plan/node.hpp"

namespace cw::exec {

struct Seed {
  // `values` has no repeats.
  Seed(sparql::Variable seeded, std::vector<eval::Value> wanted, const plan::RuleIndex& index);

  // False if the operator gives the variable only terms of other shapes.
  bool may_be_bound_by(const plan::Node& node) const;

  sparql::Variable variable;
  std::vector<eval::Value> values;
  const mapping::NodeKinds* kinds;
  plan::Shapes shapes;
  std::vector<eval::Value> literals;
  std::map<plan::Shape, std::vector<plan::NodeMatch>> nodes;
  TermSet<eval::Value> others;
};

using Seeds = std::vector<const Seed*>;

const Seed* find_seed(const Seeds& seeds, sparql::Variable variable);

bool can_be_narrowed(const plan::Block& block);
// Blocks that between them give at least the wanted solutions of `block`, and none twice.
std::vector<plan::Block> narrowed(const plan::Block& block, const Seeds& seeds);

}  // namespace cw::exec
