#include "wrapper/sparql/inspect.hpp"

#include <algorithm>

namespace cw::sparql {
namespace {

using Variables = std::vector<Variable>;

struct ChildFinder {
  Children& found;

  void add(const PatternPtr& pattern) const { found.patterns.push_back(pattern.get()); }
  void add(const Expression& expression) const { found.expressions.push_back(&expression); }
  void add(const std::optional<Expression>& expression) const {
    if (expression) add(*expression);
  }

  template <typename Kind>
  void operator()(const Kind& node) const {
    if constexpr (requires { node.input; }) add(node.input);
    if constexpr (requires { node.left; }) {
      add(node.left);
      add(node.right);
    }
    if constexpr (requires { node.parts; }) {
      for (const PatternPtr& part : node.parts) add(part);
    }
    if constexpr (requires { node.condition; }) add(node.condition);
    if constexpr (std::is_same_v<Kind, Extend>) add(node.expression);
    if constexpr (std::is_same_v<Kind, Group>) {
      for (const Aggregate& aggregate : node.aggregates) add(aggregate.argument);
    }
    if constexpr (std::is_same_v<Kind, Order>) {
      for (const OrderKey& key : node.keys) add(key.expression);
    }
  }
};

// Finds the variables that a pattern names itself, outside its children.
struct VariableFinder {
  Variables& found;

  void add(const Node& node) const {
    if (const auto* variable = std::get_if<Variable>(&node)) found.push_back(*variable);
  }
  void add(const Variables& some) const { found.insert(found.end(), some.begin(), some.end()); }

  void operator()(const Bgp& bgp) const {
    for (const Triple& triple : bgp.triples) {
      add(triple.subject);
      add(triple.predicate);
      add(triple.object);
    }
  }
  void operator()(const PathPattern& path) const {
    add(path.subject);
    add(path.object);
  }
  void operator()(const InGraph& graph) const { add(graph.name); }
  void operator()(const Extend& extend) const { found.push_back(extend.variable); }
  void operator()(const Values& values) const { add(values.variables); }
  void operator()(const Project& project) const { add(project.variables); }
  void operator()(const Group& group) const {
    add(group.keys);
    for (const Aggregate& aggregate : group.aggregates) found.push_back(aggregate.result);
  }
  void operator()(const auto& /*names_none*/) const {}
};

void add_in_scope(const Pattern& pattern, Variables& found) {
  const auto& node = pattern.node;
  std::visit(VariableFinder{found}, node);
  if (std::holds_alternative<Project>(node) || std::holds_alternative<Group>(node)) return;
  if (const auto* minus = std::get_if<Minus>(&node)) {
    add_in_scope(*minus->left, found);
    return;
  }
  for (const Pattern* child : children_of(pattern).patterns) add_in_scope(*child, found);
}

// Calls `visit` with each expression and each pattern at or beneath the given one.
template <typename Visit>
void walk(const Pattern& pattern, const Visit& visit);

template <typename Visit>
void walk(const Expression& expression, const Visit& visit) {
  visit(expression);
  for (const Expression& argument : expression.arguments) walk(argument, visit);
  if (expression.pattern) walk(*expression.pattern, visit);
}

template <typename Visit>
void walk(const Pattern& pattern, const Visit& visit) {
  visit(pattern);
  const Children children = children_of(pattern);
  for (const Pattern* child : children.patterns) walk(*child, visit);
  for (const Expression* child : children.expressions) walk(*child, visit);
}

struct Mentions {
  Variables& found;

  void operator()(const Pattern& pattern) const { std::visit(VariableFinder{found}, pattern.node); }
  void operator()(const Expression& expression) const {
    if (expression.op == Op::variable) found.push_back(expression.variable);
  }
};

struct Chance {
  bool& found;

  void operator()(const Pattern& /*has_no_op*/) const {}
  void operator()(const Expression& expression) const {
    const Op op = expression.op;
    found = found || op == Op::rand || op == Op::uuid || op == Op::struuid || op == Op::bnode;
  }
};

Variables as_set(Variables variables) {
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

}  // namespace

Children children_of(const Pattern& pattern) {
  Children children;
  std::visit(ChildFinder{children}, pattern.node);
  return children;
}

void for_each_pattern(const Pattern& pattern, const std::function<void(const Pattern&)>& visit) {
  walk(pattern, [&]<typename Part>(const Part& part) {
    if constexpr (std::is_same_v<Part, Pattern>) visit(part);
  });
}

std::vector<Variable> variables_in_scope(const Pattern& pattern) {
  Variables found;
  add_in_scope(pattern, found);
  return as_set(std::move(found));
}

std::vector<Variable> variables_of(const Expression& expression) {
  Variables found;
  walk(expression, Mentions{found});
  return as_set(std::move(found));
}

bool is_deterministic(const Expression& expression) {
  bool by_chance = false;
  walk(expression, Chance{by_chance});
  return !by_chance;
}

}  // namespace cw::sparql
