#include "wrapper/plan/plan.hpp"

#include "drivers/sql/standard.hpp"
#include "wrapper/plan/resolved.hpp"

namespace cw::plan {

Planning::Planning(const RuleIndex& rules, sparql::Query parsed, bool may_push_down)
    : index(rules),
      query(std::move(parsed)),
      pushdown(may_push_down),
      evaluator(query.base,
                [this](const sparql::Expression& exists, const eval::Solution& solution) {
                  return on_exists(exists, solution);
                }) {
  evaluator.meter().check = [this] { check(); };
  if (query.pattern) for_former_names = variables_for_former_names(*query.pattern);
}

Variable Planning::fresh_variable() {
  const auto variable = static_cast<Variable>(query.variables.size());
  query.variables.push_back({"_v" + std::to_string(variable), true});
  return variable;
}

const sql::Grammar& Planning::grammar_for(size_t relation) const {
  const sql::Grammar& own = index.graph().source_of(relation).grammar();
  return for_views ? *sql::grammar_for_views(&own) : own;
}

Atom Planning::fresh_atom(size_t relation) {
  return {++atoms_made, &index.graph().view.relations[relation], &grammar_for(relation)};
}

NodePtr Planning::node(Operator op, std::vector<NodePtr> inputs, std::string why) const {
  return admit(make_node({std::move(op), std::move(inputs), std::move(why), graph}));
}

NodePtr Planning::admit(NodePtr node) const {
  check();
  room.take(*node, query.variables.size());
  return node;
}

Plan Plan::of(Block block) {
  Plan plan;
  plan.add(std::move(block));
  return plan;
}

Plan Plan::of(NodePtr node) {
  return {.nodes = {std::move(node)}};
}

bool Plan::has_only_open_blocks() const {
  return nodes.empty() && std::ranges::all_of(blocks, &Block::is_open);
}

Variables Plan::variables() const {
  Variables all = assigned();
  for (const Block& block : blocks) all |= block.variables();
  for (const NodePtr& node : nodes) all |= node->variables;
  return all;
}

Variables Plan::certain() const {
  Variables all = variables() - assigned();
  for (const Block& block : blocks)
    std::erase_if(all, [&](Variable variable) { return !block.shapes_of(variable); });
  for (const NodePtr& node : nodes) all = all & node->certain;
  return all;
}

Variables Plan::assigned() const {
  Variables all;
  for (const Assignment& assignment : assignments) all.insert(assignment.variable);
  return all;
}

Variables Plan::assignment_inputs() const {
  Variables all;
  for (const Assignment& assignment : assignments) all |= mentioned(assignment.expression);
  return all - assigned();
}

std::optional<Shapes> Plan::shapes_of(Variable variable) const {
  Shapes all;
  for (const Block& block : blocks) {
    const std::optional<Shapes> shapes = block.shapes_of(variable);
    if (!shapes) return std::nullopt;
    all |= *shapes;
  }
  for (const NodePtr& node : nodes) {
    const auto shapes = node->shapes.find(variable);
    if (shapes == node->shapes.end()) return std::nullopt;
    all |= shapes->second;
  }
  return all;
}

void Plan::add(Block block) {
  if (!block.is_empty()) blocks.push_back(std::move(block));
}

void Plan::add(Plan other) {
  std::ranges::move(other.blocks, std::back_inserter(blocks));
  std::ranges::move(other.nodes, std::back_inserter(nodes));
}

void Plan::keep_only(const Variables& needed) {
  const Variables kept = needed | assignment_inputs();
  for (Block& block : blocks) block.keep_only(kept);
}

void Plan::restrict_to(Variable variable, const Shapes& shapes) {
  for (Block& block : blocks) block.restrict_to(variable, shapes);
  std::erase_if(blocks, [](const Block& block) { return block.is_empty(); });
  std::erase_if(nodes, [&](const NodePtr& node) {
    const auto own = node->shapes.find(variable);
    return own != node->shapes.end() && (own->second & shapes).empty();
  });
}

void Plan::restrict_by(const Plan& other) {
  for (const Variable variable : variables() & other.variables()) {
    if (const std::optional<Shapes> shapes = other.shapes_of(variable))
      restrict_to(variable, *shapes);
  }
}

Plan Plan::part_for(const std::map<Variable, Shapes>& wanted) const {
  Plan part{.nodes = nodes, .assignments = assignments};
  for (const Block& block : blocks) {
    const auto can_agree = [&](const auto& entry) {
      const std::optional<Shapes> shapes = block.shapes_of(entry.first);
      return !shapes || !(*shapes & entry.second).empty();
    };
    if (std::ranges::all_of(wanted, can_agree)) part.add(block);
  }
  for (const auto& [variable, shapes] : wanted) part.restrict_to(variable, shapes);
  return part;
}

Plan Plan::part_for(const Plan& other) const {
  std::map<Variable, Shapes> wanted;
  for (const Variable variable : other.variables()) {
    if (std::optional<Shapes> shapes = other.shapes_of(variable))
      wanted[variable] = std::move(*shapes);
  }
  return part_for(wanted);
}

NodePtr to_node(const Planning& planning, Plan plan) {
  std::vector<NodePtr> branches;
  branches.reserve(plan.blocks.size() + plan.nodes.size());
  for (Block& block : plan.blocks) branches.push_back(planning.node(Fetch{std::move(block)}, {}));
  std::ranges::move(plan.nodes, std::back_inserter(branches));
  NodePtr node = branches.size() == 1 ? branches[0] : planning.node(Union{}, std::move(branches));
  if (plan.assignments.empty()) return node;
  return planning.node(Extend{std::move(plan.assignments)}, {std::move(node)});
}

Plan settled(const Planning& planning, Plan plan) {
  if (plan.is_empty()) return {};
  return plan.assignments.empty() ? std::move(plan) : Plan::of(to_node(planning, std::move(plan)));
}

}  // namespace cw::plan
