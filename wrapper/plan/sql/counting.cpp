// Which statements may number their keyless rows as they come.
#include "wrapper/plan/planner.hpp"

namespace cw::plan {
namespace {

// Gathers the statements, and returns whether each is run once and on its own.
bool collect_statements(const Node& node, std::vector<const Node*>& statements) {
  if (std::holds_alternative<Fetch>(node.op)) statements.push_back(&node);
  if (node.has_subqueries || std::holds_alternative<Join>(node.op) ||
      std::holds_alternative<Closure>(node.op) || std::holds_alternative<Fixpoint>(node.op) ||
      std::holds_alternative<Unify>(node.op))
    return false;
  return std::ranges::all_of(
      node.inputs, [&](const NodePtr& input) { return collect_statements(*input, statements); });
}

}  // namespace

std::set<const Node*> free_to_count(const Node& root) {
  std::vector<const Node*> statements;
  if (!collect_statements(root, statements)) return {};
  std::map<const mapping::Relation*, size_t> uses;
  for (const Node* node : statements) {
    const Block& block = std::get<Fetch>(node->op).block;
    for (const Atom& atom : block.atoms) ++uses[atom.relation];
    for (const OuterJoin& join : block.outer_joins) ++uses[join.atom.relation];
  }
  std::set<const Node*> free;
  for (const Node* node : statements) {
    const auto alone = [&](const Atom& atom) {
      return atom.relation->identity.empty() || uses[atom.relation] == 1;
    };
    if (std::ranges::all_of(std::get<Fetch>(node->op).block.atoms, alone)) free.insert(node);
  }
  return free;
}

}  // namespace cw::plan
