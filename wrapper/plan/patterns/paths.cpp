#include "wrapper/plan/patterns/paths.hpp"

#include "wrapper/plan/patterns/patterns.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/joins.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::plan {
namespace {

using sparql::Path;
using sparql::PathPattern;
using Kind = Path::Kind;

Variables ends_of(const PathPattern& pattern) {
  Variables ends;
  for (const sparql::Node* end : {&pattern.subject, &pattern.object}) {
    if (const auto* variable = std::get_if<Variable>(end)) ends.insert(*variable);
  }
  return ends;
}

Plan plan_negated(Planning& planning, const PathPattern& pattern) {
  const Variable predicate = planning.fresh_variable();
  Plan plan = unfold(planning, {pattern.subject, predicate, pattern.object});
  if (pattern.path.parts.empty()) return plan;
  sparql::Expression listed = call(sparql::Op::in, {variable_expression(predicate)});
  for (const Path& link : pattern.path.parts)
    listed.arguments.push_back(constant_expression(link.property));
  return filter(planning, std::move(plan), call(sparql::Op::logical_not, {std::move(listed)}));
}

Plan plan_sequence(Planning& planning, const PathPattern& pattern, const Variables& needed,
                   Variables nodes) {
  const std::vector<Path>& steps = pattern.path.parts;
  std::vector<sparql::Node> stops{pattern.subject};
  for (size_t i = 1; i < steps.size(); ++i) {
    const Variable stop = planning.fresh_variable();
    stops.emplace_back(stop);
    if (!can_be_empty(steps[i - 1]) || !can_be_empty(steps[i])) nodes.insert(stop);
  }
  stops.push_back(pattern.object);
  std::vector<Plan> parts;
  for (size_t i = 0; i < steps.size(); ++i) {
    const PathPattern step{stops[i], steps[i], stops[i + 1]};
    parts.push_back(plan_path(planning, step, ends_of(step), nodes & ends_of(step)));
  }
  return join_all(planning, std::move(parts), {}, needed);
}

NodePtr plan_graph_nodes(Planning& planning, Variable node) {
  Plan both_ends = unfold(planning, {node, planning.fresh_variable(), planning.fresh_variable()});
  both_ends.add(unfold(planning, {planning.fresh_variable(), planning.fresh_variable(), node}));
  both_ends.keep_only({node});
  return planning.node(Distinct{{node}}, {to_node(planning, std::move(both_ends))});
}

Plan plan_closure(Planning& planning, const PathPattern& pattern, const Variables& nodes) {
  const Path& step = pattern.path.parts[0];
  const Variables ends = ends_of(pattern);
  Closure closure{pattern.subject,
                  pattern.object,
                  planning.fresh_variable(),
                  planning.fresh_variable(),
                  can_be_empty(pattern.path),
                  pattern.path.kind != Kind::zero_or_one,
                  !(ends & nodes).empty(),
                  sparql::print(pattern.path, planning.query)};
  const Variables stops{closure.from, closure.to};
  Plan steps = plan_path(planning, {closure.from, step, closure.to}, stops, stops);
  steps.keep_only(stops);
  std::vector<NodePtr> inputs{to_node(planning, std::move(steps))};
  const bool open = std::holds_alternative<Variable>(pattern.subject) &&
                    std::holds_alternative<Variable>(pattern.object);
  if (open && closure.zero_steps) inputs.push_back(plan_graph_nodes(planning, closure.from));
  return Plan::of(planning.node(std::move(closure), std::move(inputs),
                                "a repeated path is followed a frontier at a time"));
}

}  // namespace

bool can_be_empty(const Path& path) {
  switch (path.kind) {
    case Kind::link:
    case Kind::negated:
      return false;
    case Kind::zero_or_one:
    case Kind::zero_or_more:
      return true;
    case Kind::alternative:
      return std::ranges::any_of(path.parts, can_be_empty);
    default:
      return std::ranges::all_of(path.parts, can_be_empty);
  }
}

Plan plan_path(Planning& planning, const PathPattern& pattern, const Variables& needed,
               const Variables& nodes) {
  const Path& path = pattern.path;
  Plan plan;
  switch (path.kind) {
    case Kind::link:
      return unfold(planning, {pattern.subject, path.property, pattern.object});
    case Kind::negated:
      return plan_negated(planning, pattern);
    case Kind::inverse:
      return plan_path(planning, {pattern.object, path.parts[0], pattern.subject}, needed, nodes);
    case Kind::sequence:
      return plan_sequence(planning, pattern, needed, nodes);
    case Kind::alternative:
      for (const Path& part : path.parts)
        plan.add(plan_path(planning, {pattern.subject, part, pattern.object}, needed, nodes));
      return plan;
    default:
      return plan_closure(planning, pattern, nodes);
  }
}

}  // namespace cw::plan
