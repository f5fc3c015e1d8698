#include "wrapper/plan/patterns/graphs.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/plan/planner.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/joins.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

using sparql::Pattern;

template <typename... Kinds>
bool is_any_of(const Pattern& pattern) {
  return (std::holds_alternative<Kinds>(pattern.node) || ...);
}

// Whether each of its parts matches a triple. It then has no solution in a graph that isn't there,
// and the graph can be one more variable of its triples.
bool rests_on_triples(const Pattern& pattern) {
  if (const auto* bgp = std::get_if<sparql::Bgp>(&pattern.node)) return !bgp->triples.empty();
  const sparql::Children children = sparql::children_of(pattern);
  return is_any_of<sparql::Join, sparql::LeftJoin, sparql::Union, sparql::Filter, sparql::Extend>(
             pattern) &&
         !children.patterns.empty() &&
         std::ranges::all_of(children.patterns,
                             [](const Pattern* each) { return rests_on_triples(*each); }) &&
         std::ranges::none_of(children.expressions,
                              [](const sparql::Expression* each) { return has_exists(*each); });
}

Plan bound_to(const Planning& planning, Variable variable, const rdf::Term& name) {
  return Plan::of(Block{
      .bindings = {{variable, {{{}, constant_symbol(eval::make_value(name), planning.index)}}}}});
}

// `ask` says to find out from the data which graphs the rules make. Otherwise those with fixed
// names count, whether or not they have a triple.
std::set<rdf::Term> names_of_graphs(Planning& planning, const sparql::Node& name, bool ask) {
  const rdf::Graph& stated = planning.index.graph().stated;
  std::set<rdf::Term> names;
  for (rdf::Graph::Id id = 0; id < stated.term_count(); ++id) {
    if (!stated.uses(id, rdf::Graph::graph).empty()) names.insert(stated.term(id));
  }
  const auto* constant = std::get_if<rdf::Term>(&name);
  const Rules rules = planning.index.candidates({}, constant);
  if (ask && !rules.empty()) names.merge(planning.graphs_with_data(name));
  for (const IndexedRule* rule : ask ? Rules() : rules) {
    if (const rdf::Term* fixed = constant != nullptr ? constant : rule->places[3].constant.get())
      names.insert(*fixed);
  }
  const std::optional<sparql::Dataset>& dataset = planning.query.dataset;
  std::erase_if(names, [&](const rdf::Term& each) {
    return (constant != nullptr && each != *constant) || each == mapping::default_graph() ||
           (dataset && !contains(dataset->named_graphs, each));
  });
  return names;
}

// In all the graphs that the rows name, at once, except for `done`.
Plan in_made_graphs(Planning& planning, Variable name, const Pattern& pattern,
                    const Variables& needed, const std::set<rdf::Term>& done) {
  const Variable graph = planning.fresh_variable();
  const std::optional<Variable> around = std::exchange(planning.graph_variable, graph);
  Plan plan = settled(planning, plan_pattern(planning, pattern, needed | Variables{graph}));
  planning.graph_variable = around;
  sparql::Expression listed = call(sparql::Op::in, {variable_expression(graph)});
  for (const rdf::Term& each : done) listed.arguments.push_back(constant_expression(each));
  if (!done.empty())
    plan = filter(planning, std::move(plan), call(sparql::Op::logical_not, {std::move(listed)}));
  return settled(planning, extend(planning, std::move(plan), name, variable_expression(graph)));
}

}  // namespace

Plan plan_in_graphs(Planning& planning, const sparql::Node& name, const Pattern& pattern,
                    const Variables& needed) {
  const auto* variable = std::get_if<Variable>(&name);
  const bool at_once =
      rests_on_triples(pattern) &&
      (variable == nullptr || (!planning.query.dataset && !in_scope(pattern).contains(*variable)));
  const std::set<rdf::Term> names = names_of_graphs(planning, name, !at_once);
  Plan plan;
  for (const rdf::Term& graph : names) {
    const std::optional<rdf::Term> around = std::exchange(planning.graph, graph);
    std::vector<Plan> parts{settled(planning, plan_pattern(planning, pattern, needed))};
    planning.graph = around;
    if (variable != nullptr) parts.push_back(bound_to(planning, *variable, graph));
    plan.add(join_all(planning, std::move(parts), {}, needed));
  }
  const auto is_made = [](const IndexedRule* rule) { return !rule->places[3].constant; };
  if (variable != nullptr && at_once &&
      std::ranges::any_of(planning.index.candidates({}, nullptr), is_made))
    plan.add(in_made_graphs(planning, *variable, pattern, needed, names));
  return plan;
}

}  // namespace cw::plan
