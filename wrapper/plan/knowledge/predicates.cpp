#include "wrapper/plan/knowledge/predicates.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/translate/filters.hpp"

namespace cw::plan {

sparql::Triple triple_of(const ak::Predicate& predicate, const Ends& ends) {
  if (predicate.is_class) return {ends[0], rdf::iri(rdf::type), rdf::iri(predicate.iri)};
  return {ends[0], rdf::iri(predicate.iri), ends[1]};
}

Plan raw(Planning& planning, const ak::Predicate& predicate, const Ends& ends) {
  const sparql::Triple triple = triple_of(predicate, ends);
  return renamed_rules(planning, triple, rules_for(planning.index, triple));
}

Plan with_values(Planning& planning, Plan plan, const std::map<Variable, rdf::Term>& values) {
  Plan nodes{.nodes = std::move(plan.nodes)};
  plan.nodes.clear();
  for (const auto& [variable, term] : values) {
    plan = extend(planning, std::move(plan), variable, constant_expression(term));
    nodes.assignments.push_back({variable, constant_expression(term)});
  }
  plan.add(settled(planning, std::move(nodes)));
  return plan;
}

}  // namespace cw::plan
