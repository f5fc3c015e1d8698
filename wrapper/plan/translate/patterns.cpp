#include "wrapper/plan/translate/patterns.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/plan/facts.hpp"
#include "wrapper/plan/knowledge/derive.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/translate/correlation.hpp"

namespace cw::plan {
namespace {

using rdf::Graph;

std::vector<Graph::Id> active_graphs(const Planning& planning) {
  const std::optional<sparql::Dataset>& dataset = planning.query.dataset;
  if (!planning.graph && !dataset) return {Graph::default_graph};
  std::vector<Graph::Id> ids;
  for (const rdf::Term& name :
       planning.graph ? std::vector{*planning.graph} : dataset->default_graphs) {
    const std::optional<Graph::Id> id = planning.index.graph().stated.find(name);
    if (id && !contains(ids, *id)) ids.push_back(*id);
  }
  return ids;
}

}  // namespace

Plan unfold_live(Planning& planning, const sparql::Triple& triple,
                 const std::function<bool(const IndexedRule&)>& wanted) {
  const ak::Reasoning& reasoning = planning.index.reasoning();
  if (reasoning.dynamic_equality != nullptr) return all_in_memory(planning, triple);
  Rules rules = rules_for(planning.index, triple);
  std::erase_if(rules, [&](const IndexedRule* rule) {
    return (wanted && !wanted(*rule)) ||
           (!reasoning.definitions.empty() &&
            reasoning.definitions.contains(ak::predicate_of(*rule->rule)));
  });
  Plan plan = renamed_rules(planning, triple, rules);
  if (!reasoning.affects_data()) return plan;
  plan.add(derived_triples(planning, triple));
  // With a constant object, each branch has a condition of its own that an index may serve.
  return std::holds_alternative<Variable>(triple.object)
             ? fused(planning, std::move(plan), triple.subject)
             : plan;
}

Plan unfold(Planning& planning, const sparql::Triple& triple) {
  const RuleIndex& index = planning.index;
  const std::vector<Graph::Id> graphs = active_graphs(planning);
  Plan plan;
  if (contains(graphs, Graph::default_graph)) {
    index.graph().require_sources_for(std::get_if<rdf::Term>(&triple.subject),
                                      std::get_if<rdf::Term>(&triple.predicate),
                                      std::get_if<rdf::Term>(&triple.object));
    plan = unfold_live(planning, triple);
    // A graph is a set, so a stated triple counts only where the database doesn't give it too.
    if (NodePtr shadowed = make_facts(index, {triple, &index.stated(), graphs, true}))
      plan.add(without(planning, Plan::of(std::move(shadowed)), plan));
  }
  if (NodePtr facts = make_facts(index, {triple, &index.stated(), graphs}))
    plan.nodes.push_back(std::move(facts));
  return plan;
}

std::vector<rdf::Term> named_graphs(const Planning& planning) {
  const Graph& stated = planning.index.graph().stated;
  const std::optional<sparql::Dataset>& dataset = planning.query.dataset;
  std::vector<rdf::Term> names;
  for (Graph::Id id = 0; id < stated.term_count(); ++id) {
    if (stated.uses(id, Graph::graph).empty() ||
        (dataset && !contains(dataset->named_graphs, stated.term(id))))
      continue;
    names.push_back(stated.term(id));
  }
  return names;
}

}  // namespace cw::plan
