#include "wrapper/plan/node.hpp"

#include <ranges>

#include "drivers/base/text.hpp"
#include "wrapper/plan/variables.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

struct Describer {
  Node& node;

  void inherit() const {
    const Node& input = *node.inputs[0];
    node.variables = input.variables;
    node.certain = input.certain;
    node.shapes = input.shapes;
    node.narrowable = input.narrowable;
    node.rows = input.rows;
  }

  void keep_only(const Variables& kept) const {
    for (Variables* list : {&node.variables, &node.certain, &node.narrowable}) *list = *list & kept;
    std::erase_if(node.shapes, [&](const auto& entry) { return !kept.contains(entry.first); });
  }

  void use(const sparql::Expression& expression) const {
    node.stable = node.stable && sparql::is_deterministic(expression);
    node.has_subqueries = node.has_subqueries || has_exists(expression);
  }

  void operator()(const Fetch& fetch) const {
    const Block& block = fetch.block;
    node.variables = block.variables();
    for (const Variable variable : node.variables) {
      std::optional<Shapes> shapes = block.shapes_of(variable);
      if (!shapes) continue;
      node.certain.insert(variable);
      node.shapes[variable] = std::move(*shapes);
    }
    if (!block.limit) node.narrowable = node.certain;
    node.rows = estimated_rows(block);
    node.stable = !block.limit;
  }

  void operator()(const Scan& /*filled_in*/) const {}
  void operator()(const Facts& /*filled_in*/) const {}
  void operator()(const Fixpoint& /*filled_in*/) const {}
  void operator()(const Unify& /*filled_in*/) const {}

  void operator()(const Table& table) const {
    for (size_t i = 0; i < table.variables.size(); ++i) {
      node.variables.insert(table.variables[i]);
      if (std::ranges::all_of(table.rows, [i](const auto& row) { return row[i] != nullptr; }))
        node.certain.insert(table.variables[i]);
    }
    node.rows = static_cast<double>(table.rows.size());
  }

  void operator()(const Union& /*branches*/) const {
    node.rows = 0;
    if (node.inputs.empty()) return;
    inherit();
    for (const NodePtr& input : node.inputs | std::views::drop(1)) {
      node.variables |= input->variables;
      node.certain = node.certain & input->certain;
      node.narrowable = node.narrowable & input->narrowable;
      node.rows += input->rows;
      std::erase_if(node.shapes,
                    [&](const auto& entry) { return !input->shapes.contains(entry.first); });
      for (auto& [variable, shapes] : node.shapes) shapes |= input->shapes.at(variable);
    }
  }

  void operator()(const Join& join) const {
    inherit();
    const Node& right = *node.inputs[1];
    for (const sparql::Expression& condition : join.conditions) use(condition);
    if (join.kind == Join::Kind::mark) node.variables.insert(join.mark);
    if (join.kind == Join::Kind::left) node.variables |= right.variables;
    if (join.kind != Join::Kind::inner) return;
    node.rows *= (node.variables & right.variables).empty() ? right.rows : 2;
    node.variables |= right.variables;
    node.certain |= right.certain;
    node.narrowable |= right.narrowable;
    node.shapes.insert(right.shapes.begin(), right.shapes.end());
  }

  void operator()(const Filter& filter) const {
    inherit();
    for (const sparql::Expression& condition : filter.conditions) use(condition);
  }

  void operator()(const Extend& extend) const {
    inherit();
    for (const Assignment& assignment : extend.assignments) {
      node.variables.insert(assignment.variable);
      use(assignment.expression);
      const sparql::Expression& value = assignment.expression;
      const bool copies = value.op == sparql::Op::variable && node.certain.contains(value.variable);
      if (copies || value.op == sparql::Op::constant) node.certain.insert(assignment.variable);
      if (value.op == sparql::Op::constant) node.narrowable.insert(assignment.variable);
    }
  }

  void operator()(const Group& group) const {
    inherit();
    keep_only(to_set(group.keys));
    node.rows = group.keys.empty() ? 1 : node.rows / 10;
    for (const sparql::Aggregate& aggregate : group.aggregates) {
      node.variables.insert(aggregate.result);
      if (aggregate.argument) use(*aggregate.argument);
    }
  }

  void operator()(const Order& order) const {
    inherit();
    for (const sparql::OrderKey& key : order.keys) use(key.expression);
    if (order.limit) node.narrowable.clear();
  }

  void operator()(const Distinct& distinct) const {
    inherit();
    keep_only(to_set(distinct.variables));
  }

  void operator()(const Slice& slice) const {
    inherit();
    node.narrowable.clear();
    node.stable = false;
    if (slice.limit) node.rows = std::min(node.rows, static_cast<double>(*slice.limit));
  }

  // Between two variables it is best run last, from the values that the rest has found.
  void operator()(const Closure& closure) const {
    for (const sparql::Node* end : {&closure.subject, &closure.object}) {
      if (const auto* variable = std::get_if<Variable>(end)) node.variables.insert(*variable);
    }
    node.certain = node.variables;
    const bool open = std::holds_alternative<Variable>(closure.subject) &&
                      std::holds_alternative<Variable>(closure.object);
    if (open && !node.inputs[0]->narrowable.empty()) node.narrowable = node.variables;
    node.rows = open ? 1e12 : 20;
    const Node& steps = *node.inputs[0];
    if (closure.zero_steps || closure.subject == closure.object) return;
    for (const auto& [end, stop] :
         {std::pair(&closure.subject, closure.from), std::pair(&closure.object, closure.to)}) {
      if (std::holds_alternative<Variable>(*end) && steps.shapes.contains(stop))
        node.shapes[std::get<Variable>(*end)] = steps.shapes.at(stop);
    }
  }
};

}  // namespace

Variables variables_in(const sparql::Triple& triple) {
  Variables found;
  for (const sparql::Node* place : places_of(triple)) {
    if (const auto* variable = std::get_if<Variable>(place)) found.insert(*variable);
  }
  return found;
}

RenamedEnds renamed_ends(const RuleIndex& index, Shape subject, Shape object) {
  const auto if_renamed = [&](Shape shape) {
    return index.reasoning().renamings.contains(shape) ? std::optional(shape) : std::nullopt;
  };
  return {if_renamed(subject), if_renamed(object)};
}

NodePtr make_node(Node node) {
  node.stable =
      std::ranges::all_of(node.inputs, [](const NodePtr& input) { return input->stable; });
  node.depth = node.operators = 1;
  for (const NodePtr& input : node.inputs) {
    node.depth = std::max(node.depth, input->depth + 1);
    node.operators += input->operators;
  }
  std::visit(Describer{node}, node.op);
  return std::make_shared<const Node>(std::move(node));
}

}  // namespace cw::plan
