#include "wrapper/plan/planner.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/plan/knowledge/through_cells.hpp"
#include "wrapper/plan/patterns/graphs.hpp"
#include "wrapper/plan/patterns/paths.hpp"
#include "wrapper/plan/patterns/patterns.hpp"
#include "wrapper/plan/resolved.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/joins.hpp"
#include "wrapper/plan/translate/modifiers.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

using sparql::Expression;
using sparql::Pattern;

// Takes out the conditions that mean the same on a part that always binds `bound`, whatever is
// done with `elsewhere` afterwards.
Expressions take_conditions_for(Expressions& conditions, const Variables& bound,
                                const Variables& elsewhere) {
  Expressions taken;
  std::erase_if(conditions, [&](const Expression& condition) {
    const bool fits =
        sparql::is_deterministic(condition) && is_within(mentioned(condition) & elsewhere, bound);
    if (fits) taken.push_back(condition);
    return fits;
  });
  return taken;
}

// Each condition costs a pass over the plan, so where there are very many, those on the same
// variables become one.
Expressions bundled(Expressions conditions) {
  constexpr size_t most_apart = 64;
  if (conditions.size() <= most_apart) return conditions;
  Expressions bundles;
  std::map<Variables, Expressions> alike;
  for (Expression& condition : conditions) {
    const bool is_plain = sparql::is_deterministic(condition) && !has_exists(condition);
    (is_plain ? alike[mentioned(condition)] : bundles).push_back(std::move(condition));
  }
  for (auto& [variables, some] : alike)
    bundles.push_back(connected(sparql::Op::logical_and, std::move(some)));
  return bundles;
}

Plan plan_values(const Planning& planning, Table table) {
  if (table.rows.empty()) return {};
  if (table.rows.size() > 1) {
    Node node;
    for (size_t i = 0; i < table.variables.size(); ++i) {
      if (std::ranges::any_of(table.rows, [i](const auto& row) { return !row[i]; })) continue;
      for (const auto& row : table.rows)
        node.shapes[table.variables[i]].insert(planning.index.shape_of(*row[i]));
    }
    node.op = std::move(table);
    return Plan::of(planning.admit(make_node(std::move(node))));
  }
  Block block;
  for (size_t i = 0; i < table.variables.size(); ++i) {
    if (table.rows[0][i])
      block.bindings[table.variables[i]] = {
          {{}, constant_symbol(table.rows[0][i], planning.index)}};
  }
  return Plan::of(std::move(block));
}

// Plans one node of the algebra. The conditions that it doesn't take are applied on top of it.
class Planner {
 public:
  Planner(Planning& planning, const Variables& needed, Expressions& conditions)
      : planning_(planning),
        needed_(needed | mentioned(conditions)),
        wanted_(needed),
        conditions_(conditions) {}

  Plan operator()(const sparql::Bgp& bgp) { return join({}, bgp.triples); }
  Plan operator()(const sparql::PathPattern& path) {
    return plan_path(planning_, resolved(planning_, path), needed_, {});
  }

  Plan operator()(const sparql::Join& group) {
    std::vector<const Pattern*> parts;
    std::vector<sparql::Triple> triples;
    flatten(group, parts, triples);
    return join(parts, triples);
  }

  Plan operator()(const sparql::Filter& node) {
    for (Expression& part : bundled(conjuncts_of(resolved(planning_, node.condition))))
      conditions_.push_back(std::move(part));
    return plan_pattern(planning_, *node.input, wanted_, std::exchange(conditions_, {}));
  }

  Plan operator()(const sparql::LeftJoin& node) {
    Expressions own =
        node.condition ? conjuncts_of(resolved(planning_, *node.condition)) : Expressions();
    const Variables optional = in_scope(*node.right);
    Expressions early = take_conditions_for(conditions_, always_bound(*node.left), optional);
    const Variables needed = wanted_ | mentioned(conditions_);
    Plan left =
        plan_pattern(planning_, *node.left, needed | optional | mentioned(own), std::move(early));
    if (left.is_empty()) return {};
    const Trial right =
        plan_trial(planning_, *node.right, std::move(own), left.variables(), needed);
    return left_join(planning_, std::move(left), right);
  }

  Plan operator()(const sparql::Minus& node) {
    Plan left = plan_pattern(planning_, *node.left, wanted_ | in_scope(*node.right),
                             std::exchange(conditions_, {}));
    if (left.is_empty()) return {};
    const Plan right = plan_pattern(planning_, *node.right, left.variables());
    return minus(planning_, std::move(left), right);
  }

  Plan operator()(const sparql::Union& node) {
    Plan plan;
    for (const sparql::PatternPtr& part : node.parts) {
      const Variables wanted = wanted_ & may_bind(*part);
      plan.add(settled(planning_, plan_pattern(planning_, *part, wanted, conditions_)));
    }
    conditions_.clear();
    return plan;
  }

  Plan operator()(const sparql::InGraph& node) {
    const sparql::Node name =
        std::holds_alternative<Variable>(node.name) ? resolved(planning_, node.name) : node.name;
    const auto* variable = std::get_if<Variable>(&name);
    const Variables needed = variable != nullptr ? needed_ | Variables{*variable} : needed_;
    return plan_in_graphs(planning_, name, *node.input, needed);
  }

  Plan operator()(const sparql::Extend& node) {
    Expression value =
        node.expression.op == sparql::Op::constant
            ? constant_expression(resolved(planning_, node.expression.term, node.variable))
            : resolved(planning_, node.expression);
    if (const rdf::Term* fixed = outer_value(planning_, node.variable)) {
      // An error leaves the variable unbound, which agrees with any value.
      conditions_.push_back(call(sparql::Op::coalesce,
                                 {call(sparql::Op::same_term, {value, constant_expression(*fixed)}),
                                  constant_expression(boolean_term(true))}));
      return plan_pattern(planning_, *node.input, wanted_, std::exchange(conditions_, {}));
    }
    Expressions early = take_conditions_for(conditions_, {}, {node.variable});
    const Variables needed = wanted_ | mentioned(conditions_);
    if (!needed.contains(node.variable))
      return plan_pattern(planning_, *node.input, needed, std::move(early));
    Plan input = plan_pattern(planning_, *node.input, needed | mentioned(value), std::move(early));
    return extend(planning_, std::move(input), node.variable, std::move(value));
  }

  Plan operator()(const sparql::Values& node) {
    Table table{node.variables};
    for (const auto& terms : node.rows) {
      std::vector<eval::Value> row(terms.size());
      bool agrees = true;
      for (size_t i = 0; i < terms.size(); ++i) {
        const std::optional<rdf::Term>& term = terms[i];
        const rdf::Term* fixed = outer_value(planning_, node.variables[i]);
        if (term && fixed != nullptr) agrees = agrees && *fixed == *term;
        if (term && fixed == nullptr)
          row[i] = eval::make_value(resolved(planning_, *term, node.variables[i]));
      }
      if (agrees) table.rows.push_back(std::move(row));
    }
    return plan_values(planning_, std::move(table));
  }

  Plan operator()(const sparql::Group& node) {
    Group grouping{node.keys};
    Variables used = to_set(node.keys);
    for (sparql::Aggregate aggregate : node.aggregates) {
      if (!needed_.contains(aggregate.result)) continue;
      if (aggregate.argument) {
        used |= mentioned(aggregate.argument.emplace(resolved(planning_, *aggregate.argument)));
      } else if (aggregate.distinct) {
        grouping.visible = sparql::variables_in_scope(*node.input);
        std::erase_if(grouping.visible, [&](Variable variable) {
          return planning_.query.variables[variable].hidden;
        });
      }
      grouping.aggregates.push_back(std::move(aggregate));
    }
    Plan input = plan_pattern(planning_, *node.input, used | to_set(grouping.visible));
    return group(planning_, std::move(input), std::move(grouping));
  }

  Plan operator()(const sparql::Order& node) {
    std::vector<sparql::OrderKey> keys = node.keys;
    Variables used = needed_;
    for (sparql::OrderKey& key : keys)
      used |= mentioned(key.expression = resolved(planning_, key.expression));
    return order(planning_, plan_pattern(planning_, *node.input, used), std::move(keys));
  }

  // What is not projected has an index of its own, so nothing outside can see it.
  Plan operator()(const sparql::Project& node) {
    return plan_pattern(planning_, *node.input, wanted_, std::exchange(conditions_, {}));
  }

  Plan operator()(const sparql::Distinct& node) {
    const Variables variables = in_scope(*node.input);
    return distinct(
        planning_,
        plan_pattern(planning_, *node.input, variables, take_conditions_for(conditions_, {}, {})),
        variables);
  }

  Plan operator()(const sparql::Slice& node) {
    return slice(planning_, plan_pattern(planning_, *node.input, needed_),
                 {node.offset, node.limit});
  }

 private:
  Variables may_bind(const Pattern& part) const {
    Variables variables = in_scope(part);
    if (planning_.graph_variable) variables.insert(*planning_.graph_variable);
    return variables;
  }

  static void flatten(const sparql::Join& group, std::vector<const Pattern*>& parts,
                      std::vector<sparql::Triple>& triples) {
    for (const sparql::PatternPtr& part : group.parts) {
      if (const auto* inner = std::get_if<sparql::Join>(&part->node)) {
        flatten(*inner, parts, triples);
      } else if (const auto* bgp = std::get_if<sparql::Bgp>(&part->node)) {
        triples.insert(triples.end(), bgp->triples.begin(), bgp->triples.end());
      } else {
        parts.push_back(part.get());
      }
    }
  }

  Plan join(const std::vector<const Pattern*>& parts, const std::vector<sparql::Triple>& triples) {
    std::vector<sparql::Triple> left;
    Variables nodes;
    Variables in_triples;
    for (const sparql::Triple& triple : triples) {
      left.push_back(resolved(planning_, triple));
      for (const sparql::Node* place : places_of(triple)) {
        const auto* variable = std::get_if<Variable>(place);
        if (variable != nullptr) in_triples.insert(*variable);
        if (variable != nullptr && place != &triple.predicate) nodes.insert(*variable);
      }
    }
    Variables seen = needed_;
    Variables in_parts;
    Variables repeated = in_triples;
    for (const Pattern* part : parts) {
      for (const Variable variable : in_scope(*part)) {
        if (!in_parts.insert(variable).second) repeated.insert(variable);
      }
    }
    seen |= in_parts;
    std::vector<Plan> plans = take_ways_through_cells(planning_, left, seen);
    for (const sparql::Triple& triple : left) plans.push_back(unfold(planning_, triple));
    for (const Pattern* part : parts) {
      // Of what the rest binds, only what this part or a condition names.
      const Variables own = may_bind(*part);
      const Variables tested = mentioned(conditions_) - own;
      const Variables elsewhere = (own & repeated) | (tested & in_triples) | (tested & in_parts);
      plans.push_back(plan_part(*part, own, elsewhere, nodes));
    }
    return join_all(planning_, std::move(plans), std::exchange(conditions_, {}), wanted_);
  }

  Plan plan_part(const Pattern& part, const Variables& own, const Variables& elsewhere,
                 const Variables& nodes) {
    if (const auto* path = std::get_if<sparql::PathPattern>(&part.node))
      return plan_path(planning_, resolved(planning_, *path), (needed_ & own) | elsewhere, nodes);
    Expressions early = take_conditions_for(conditions_, always_bound(part), elsewhere);
    return plan_pattern(planning_, part, (wanted_ & own) | mentioned(conditions_) | elsewhere,
                        std::move(early));
  }

  Planning& planning_;
  Variables needed_;  // with what the conditions read
  const Variables& wanted_;
  Expressions& conditions_;
};

}  // namespace

Plan plan_pattern(Planning& planning, const Pattern& pattern, const Variables& needed,
                  Expressions conditions) {
  planning.check();
  Plan plan = std::visit(Planner(planning, needed, conditions), pattern.node);
  for (const Expression& condition : conditions)
    plan = filter(planning, std::move(plan), condition);
  plan.keep_only(needed);
  return plan;
}

Trial plan_trial(Planning& planning, const Pattern& pattern, Expressions conditions,
                 const Variables& outer, const Variables& needed) {
  Expressions own = take_conditions_for(conditions, always_bound(pattern), outer);
  Plan plan =
      plan_pattern(planning, pattern, needed | outer | mentioned(conditions), std::move(own));
  return {std::move(plan), std::move(conditions)};
}

NodePtr plan_any_solution(Planning& planning, const Pattern& pattern) {
  const Room::Apart apart(planning.room, planning.index);
  return to_node(planning, slice(planning, plan_pattern(planning, pattern, {}), {.limit = 1}));
}

}  // namespace cw::plan
