// A plan in the making: a union of blocks, which can still take on more SQL, and of operator trees.
#pragma once

#include "wrapper/eval/evaluator.hpp"
#include "wrapper/plan/node.hpp"
#include "wrapper/plan/room.hpp"
#include "wrapper/plan/variables.hpp"

namespace cw::plan {

// What the parts of the planner share while they work on one query.
struct Planning {
  Planning(const RuleIndex& rules, sparql::Query parsed, bool may_push_down);
  Planning(const Planning&) = delete;
  Planning& operator=(const Planning&) = delete;

  const RuleIndex& index;
  sparql::Query query;  // gains the variables that we make up
  bool pushdown;
  bool for_views = false;  // its SQL is for another tool, which may send any to any engine
  eval::Evaluator::Exists on_exists;  // set by whoever runs the plan
  eval::Evaluator evaluator;
  std::function<void()> check = [] {};  // throws if the query is no longer wanted
  mutable Room room;

  // The name that an individual goes by. Set by whoever runs the plan, since it may take a look-up.
  std::function<rdf::Term(const rdf::Term&)> kept_name = [](const rdf::Term& name) { return name; };
  Variables for_former_names;  // a name that the query gives one of these stays as it is written

  // The named graphs in which the rules give a triple: all, or the one. Set likewise.
  std::function<std::set<rdf::Term>(const sparql::Node&)> graphs_with_data;

  std::optional<rdf::Term> graph;          // within GRAPH
  std::optional<Variable> graph_variable;  // in its place, for all of a mapping's graphs at once
  // While an EXISTS is planned for one solution: the values that stand for its variables.
  eval::Solution outer;
  bool before_ties = false;  // individuals are wanted under the names that renamings give them
  std::uint32_t atoms_made = 0;

  Variable fresh_variable();
  const sql::Grammar& grammar_for(size_t relation) const;
  Atom fresh_atom(size_t relation);
  // An operator over `inputs`, in the current graph.
  NodePtr node(Operator op, std::vector<NodePtr> inputs, std::string why = {}) const;
  // Takes room for it.
  NodePtr admit(NodePtr node) const;
};

struct Plan {
  std::vector<Block> blocks;
  std::vector<NodePtr> nodes;
  // Computed on top of it all. They wait here so that joins, order and limit can pass beneath.
  std::vector<Assignment> assignments;

  static Plan of(Block block);
  static Plan of(NodePtr node);

  bool is_empty() const { return blocks.empty() && nodes.empty(); }
  bool is_one_block() const { return blocks.size() == 1 && nodes.empty(); }
  bool has_only_open_blocks() const;

  Variables variables() const;
  Variables certain() const;
  Variables assigned() const;
  // What the assignments read of what lies beneath them.
  Variables assignment_inputs() const;
  std::optional<Shapes> shapes_of(Variable variable) const;

  void add(Block block);
  void add(Plan other);  // neither may have assignments
  void keep_only(const Variables& needed);
  void restrict_to(Variable variable, const Shapes& shapes);
  // Drops what can't agree with any solution of `other`.
  void restrict_by(const Plan& other);
  // The same as a copy, without copying the rest.
  Plan part_for(const std::map<Variable, Shapes>& wanted) const;
  Plan part_for(const Plan& other) const;
};

NodePtr to_node(const Planning& planning, Plan plan);
// The same solutions, with no assignments left waiting.
Plan settled(const Planning& planning, Plan plan);

}  // namespace cw::plan
