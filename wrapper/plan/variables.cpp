#include "wrapper/plan/variables.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {

using sparql::Expression;
using sparql::Op;

Numbers operator&(const Numbers& a, const Numbers& b) {
  if (a.size() > b.size()) return b & a;
  Numbers result;
  std::ranges::copy_if(a, std::inserter(result, result.end()),
                       [&](std::uint32_t member) { return b.contains(member); });
  return result;
}

Numbers operator-(const Numbers& a, const Numbers& b) {
  Numbers result;
  std::ranges::copy_if(a, std::inserter(result, result.end()),
                       [&](std::uint32_t member) { return !b.contains(member); });
  return result;
}

Numbers mentioned(const Expression& expression) {
  return to_set(sparql::variables_of(expression));
}

Numbers mentioned(const std::vector<Expression>& expressions) {
  Numbers all;
  for (const Expression& expression : expressions) all |= mentioned(expression);
  return all;
}

Numbers mentioned(const sparql::PatternPtr& pattern) {
  return mentioned(Expression{.op = Op::exists, .pattern = pattern});
}

Numbers in_scope(const sparql::Pattern& pattern) {
  return to_set(sparql::variables_in_scope(pattern));
}

Numbers always_bound(const sparql::Pattern& pattern) {
  const auto& node = pattern.node;
  const std::vector<const sparql::Pattern*> children = sparql::children_of(pattern).patterns;
  if (std::holds_alternative<sparql::Values>(node)) return {};
  if (children.empty()) return in_scope(pattern);
  Numbers bound = always_bound(*children[0]);
  for (size_t i = 1; i < children.size(); ++i) {
    if (std::holds_alternative<sparql::Join>(node)) bound |= always_bound(*children[i]);
    if (std::holds_alternative<sparql::Union>(node)) bound = bound & always_bound(*children[i]);
  }
  if (const auto* project = std::get_if<sparql::Project>(&node))
    return bound & to_set(project->variables);
  if (const auto* group = std::get_if<sparql::Group>(&node)) return bound & to_set(group->keys);
  return bound;
}

bool has_exists(const Expression& expression) {
  return expression.op == Op::exists || std::ranges::any_of(expression.arguments, has_exists);
}

std::vector<Expression> conjuncts_of(const Expression& expression) {
  if (expression.op != Op::logical_and) return {expression};
  std::vector<Expression> all;
  for (const Expression& argument : expression.arguments) {
    for (Expression& part : conjuncts_of(argument)) all.push_back(std::move(part));
  }
  return all;
}

Expression variable_expression(sparql::Variable variable) {
  return {.op = Op::variable, .variable = variable};
}

Expression constant_expression(rdf::Term term) {
  return {.term = std::move(term)};
}

Expression call(Op op, std::vector<Expression> arguments) {
  return {op, std::move(arguments)};
}

Expression connected(Op op, std::vector<Expression> parts) {
  if (parts.empty()) return constant_expression(boolean_term(op == Op::logical_and));
  return parts.size() == 1 ? std::move(parts[0]) : call(op, std::move(parts));
}

rdf::Term boolean_term(bool value) {
  return rdf::literal(value ? "true" : "false", xsd::boolean);
}

}  // namespace cw::plan
