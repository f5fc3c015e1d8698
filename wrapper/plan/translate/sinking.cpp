#include "wrapper/plan/translate/sinking.hpp"

#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

Plan filtered(Planning& planning, const NodePtr& node, const sparql::Expression& condition) {
  const auto* fetch = std::get_if<Fetch>(&node->op);
  Plan plan = fetch != nullptr ? Plan::of(fetch->block) : Plan::of(node);
  for (Block& block : plan.blocks) block.reasons.insert(node->reasons.begin(), node->reasons.end());
  return filter(planning, std::move(plan), condition);
}

// How many of its first inputs pass their values on as they are, each solution for itself.
size_t inputs_passed_on(const Operator& op) {
  if (const auto* join = std::get_if<Join>(&op)) return join->kind == Join::Kind::inner ? 2 : 1;
  const bool passes = std::holds_alternative<Distinct>(op) || std::holds_alternative<Unify>(op) ||
                      std::holds_alternative<Extend>(op) || std::holds_alternative<Filter>(op);
  return passes ? 1 : 0;
}

NodePtr with_input(const Node& node, size_t place, NodePtr input) {
  Node made{node.op, node.inputs, node.why, node.graph, node.reasons};
  if (std::holds_alternative<Unify>(node.op)) {
    made = node;
    made.rows = std::min(node.rows, input->rows);
  }
  made.inputs[place] = std::move(input);
  // The side that has become the smaller now sends its keys.
  if (place == 1 && made.inputs[1]->rows < made.inputs[0]->rows &&
      !(made.inputs[0]->narrowable & made.inputs[1]->certain).empty())
    std::swap(made.inputs[0], made.inputs[1]);
  return make_node(std::move(made));
}

}  // namespace

std::optional<Plan> filter_below(Planning& planning, const Node& node,
                                 const sparql::Expression& condition) {
  const Variables used = mentioned(condition);
  if (used.empty() || !is_within(used, node.certain) || !sparql::is_deterministic(condition))
    return std::nullopt;
  if (std::holds_alternative<Union>(node.op)) {
    Plan branches;
    for (const NodePtr& input : node.inputs) branches.add(filtered(planning, input, condition));
    return branches;
  }
  for (size_t place = 0; place < inputs_passed_on(node.op); ++place) {
    if (!is_within(used, node.inputs[place]->certain)) continue;
    Plan input = filtered(planning, node.inputs[place], condition);
    if (input.is_empty()) return Plan();
    return Plan::of(with_input(node, place, to_node(planning, std::move(input))));
  }
  return std::nullopt;
}

}  // namespace cw::plan
