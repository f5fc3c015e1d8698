#include "wrapper/plan/patterns/patterns.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/facts.hpp"
#include "wrapper/plan/knowledge/derive.hpp"
#include "wrapper/plan/knowledge/in_memory.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/patterns/sets.hpp"
#include "wrapper/plan/patterns/unfold.hpp"
#include "wrapper/plan/translate/correlation.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/modifiers.hpp"

namespace cw::plan {
namespace {

using rdf::Graph;
using sparql::Op;

// The named graphs whose merge a pattern is matched in.
std::set<rdf::Term> active_graphs(const Planning& planning) {
  std::set<rdf::Term> names;
  if (planning.graph) {
    names.insert(*planning.graph);
  } else if (const std::optional<sparql::Dataset>& dataset = planning.query.dataset) {
    names.insert(dataset->default_graphs.begin(), dataset->default_graphs.end());
  }
  names.erase(mapping::default_graph());
  return names;
}

sparql::Expression is_same(const sparql::Node& node, std::string_view iri) {
  const auto* term = std::get_if<rdf::Term>(&node);
  return call(Op::same_term, {term != nullptr ? constant_expression(*term)
                                              : variable_expression(std::get<Variable>(node)),
                              constant_expression(rdf::iri(iri))});
}

// Where the rows decide a rule's class or property, a definition gives the triples of those that
// have one.
Plan without_defined(Planning& planning, const sparql::Triple& triple, const IndexedRule& rule) {
  sparql::Expression defined = call(Op::logical_or, {constant_expression(boolean_term(false))});
  for (const ak::Predicate& each : rule.defined) {
    defined.arguments.push_back(each.is_class
                                    ? call(Op::logical_and, {is_same(triple.predicate, rdf::type),
                                                             is_same(triple.object, each.iri)})
                                    : is_same(triple.predicate, each.iri));
  }
  return filter(planning, renamed_rules(planning, triple, {&rule}),
                call(Op::logical_not, {std::move(defined)}));
}

Plan undefined_triples(Planning& planning, const sparql::Triple& triple, const Rules& rules) {
  const auto unfold = [&](const Rules& some) {
    Plan plan;
    Rules whole;
    for (const IndexedRule* rule : some) {
      if (rule->defined.empty()) whole.push_back(rule);
      if (!rule->defined.empty()) plan.add(without_defined(planning, triple, *rule));
    }
    plan.add(renamed_rules(planning, triple, whole));
    return plan;
  };
  // Merged rows may repeat each other. A rule with a fixed predicate has a definition for that.
  const auto is_unfixed = [](const IndexedRule* rule) { return !ak::fixed_predicate(*rule->rule); };
  const ak::Reasoning& reasoning = planning.index.reasoning();
  if ((!reasoning.renamings.empty() || !reasoning.ties.empty()) &&
      std::ranges::any_of(rules, is_unfixed))
    return distinct(planning, unfold(rules), variables_in(triple));
  return unfold_as_set(planning, triple, mapping::default_graph(), rules, unfold);
}

}  // namespace

Plan unfold_live(Planning& planning, const sparql::Triple& triple,
                 const std::function<bool(const IndexedRule&)>& wanted) {
  const ak::Reasoning& reasoning = planning.index.reasoning();
  if (reasoning.dynamic_equality != nullptr) return all_in_memory(planning, triple);
  Rules rules = rules_for(planning.index, triple);
  std::erase_if(rules, [&](const IndexedRule* rule) {
    return (wanted && !wanted(*rule)) ||
           (!rule->defined.empty() && ak::fixed_predicate(*rule->rule));
  });
  Plan plan = undefined_triples(planning, triple, rules);
  if (!reasoning.affects_data()) return plan;
  plan.add(derived_triples(planning, triple));
  // With a constant object, each branch has a condition of its own that an index may serve.
  return std::holds_alternative<Variable>(triple.object)
             ? fused(planning, std::move(plan), triple.subject)
             : plan;
}

Plan unfold_named(Planning& planning, const sparql::Triple& triple, const sparql::Node& graph) {
  std::array<const rdf::Term*, 3> terms{};
  for (size_t i = 0; i < 3; ++i) terms[i] = std::get_if<rdf::Term>(places_of(triple)[i]);
  const Rules rules = planning.index.candidates(terms, std::get_if<rdf::Term>(&graph));
  Plan plan = unfold_as_set(planning, triple, graph, rules, [&](const Rules& some) {
    return unfold_rules(planning, triple, some, graph);
  });
  if (std::holds_alternative<rdf::Term>(graph)) return plan;
  return filter(planning, std::move(plan),
                call(Op::logical_not, {is_same(graph, mapping::default_graph().text)}));
}

namespace {

Plan unfold_in_dataset(Planning& planning, const sparql::Triple& triple) {
  const RuleIndex& index = planning.index;
  Plan plan;
  std::vector<Graph::Id> graphs;
  if (!planning.graph && !planning.query.dataset) {
    graphs.push_back(Graph::default_graph);
    index.graph().require_sources_for(std::get_if<rdf::Term>(&triple.subject),
                                      std::get_if<rdf::Term>(&triple.predicate),
                                      std::get_if<rdf::Term>(&triple.object));
    plan = unfold_live(planning, triple);
  }
  const std::set<rdf::Term> names = active_graphs(planning);
  for (const rdf::Term& name : names) {
    if (const std::optional<Graph::Id> id = index.graph().stated.find(name)) graphs.push_back(*id);
    plan.add(unfold_named(planning, triple, name));
  }
  if (names.size() > 1) plan = distinct(planning, std::move(plan), variables_in(triple));
  // A graph is a set, so a stated triple counts only where the database doesn't give it too.
  if (NodePtr shadowed = make_facts(index, {triple, &index.stated(), graphs, true}))
    plan.add(without(planning, Plan::of(std::move(shadowed)), plan));
  if (NodePtr facts = make_facts(index, {triple, &index.stated(), graphs}))
    plan.nodes.push_back(planning.admit(std::move(facts)));
  return plan;
}

}  // namespace

Plan unfold(Planning& planning, const sparql::Triple& triple) {
  planning.check();
  Plan plan = planning.graph_variable ? unfold_named(planning, triple, *planning.graph_variable)
                                      : unfold_in_dataset(planning, triple);
  planning.room.take(size_of(plan.blocks));
  return plan;
}

}  // namespace cw::plan
