#include "wrapper/plan/knowledge/in_memory.hpp"

#include "wrapper/plan/facts.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/patterns/unfold.hpp"

namespace cw::plan {
namespace {

using ak::Definition;
using ak::Predicate;

Plan make_fixpoint(Planning& planning, Fixpoint fixpoint, Plan input,
                   std::map<Variable, Shapes> shapes, std::string why) {
  Node node{.inputs = {to_node(planning, std::move(input))},
            .why = std::move(why),
            .shapes = std::move(shapes),
            .rows = 1e6};
  node.variables = node.certain = node.narrowable = variables_in(fixpoint.triple);
  node.op = std::move(fixpoint);
  return Plan::of(make_node(std::move(node)));
}

void collect_inputs(const ak::Reasoning& reasoning, const Predicate& predicate,
                    std::set<Predicate>& seen, std::set<Predicate>& sources) {
  for (std::vector<Predicate> pending{predicate}; !pending.empty();) {
    const Predicate next = std::move(pending.back());
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    sources.insert(next);
    const auto found = reasoning.definitions.find(next);
    if (found == reasoning.definitions.end()) continue;
    const Definition& definition = found->second;
    for (const ak::RawSource& source : definition.sources)
      sources.insert({source.iri, next.is_class});
    for (const auto* ways :
         {&definition.derivations, &definition.steps_before, &definition.steps_after}) {
      for (const ak::Derivation& way : *ways)
        std::ranges::transform(way.clause.body, std::back_inserter(pending),
                               [](const ak::Goal& goal) { return ak::predicate_of(goal); });
    }
  }
}

}  // namespace

Plan in_memory(Planning& planning, const Predicate& predicate, const Definition& definition,
               const Ends& ends) {
  std::set<Predicate> seen;
  std::set<Predicate> sources;
  collect_inputs(planning.index.reasoning(), predicate, seen, sources);
  const Fixpoint fixpoint{
      triple_of(predicate, ends),
      {planning.fresh_variable(), planning.fresh_variable(), planning.fresh_variable()},
      &definition};
  const auto [subject, property, object] = fixpoint.input;
  Plan input;
  for (const Predicate& source : sources) {
    const Ends pair = source.is_class ? Ends{subject} : Ends{subject, object};
    Plan own = raw(planning, source, pair);
    own.add(renamed_facts(planning, triple_of(source, pair), planning.index.premises()));
    const sparql::Triple triple = triple_of(source, pair);
    std::map<Variable, rdf::Term> values{{property, std::get<rdf::Term>(triple.predicate)}};
    if (source.is_class) values[object] = rdf::iri(source.iri);
    input.add(with_values(planning, std::move(own), values));
  }
  std::map<Variable, Shapes> shapes;
  for (size_t i = 0; i < ends.size(); ++i) {
    if (const auto* variable = std::get_if<Variable>(&ends[i]))
      shapes[*variable] = i == 0 ? definition.subjects : definition.objects;
  }
  Plan plan =
      make_fixpoint(planning, fixpoint, std::move(input), std::move(shapes),
                    "its recursion is not a path, or its definition is too large to unfold");
  for (const ak::Derivation& way : definition.derivations) add_reasons(plan, way.reasons);
  return plan;
}

Plan all_in_memory(Planning& planning, const sparql::Triple& triple) {
  const RuleIndex& index = planning.index;
  const Fixpoint fixpoint{
      triple, {planning.fresh_variable(), planning.fresh_variable(), planning.fresh_variable()}};
  const sparql::Triple any{fixpoint.input[0], fixpoint.input[1], fixpoint.input[2]};
  Rules rules = index.candidates({});
  // The program makes the keys' names itself, and keeps only those that win.
  for (const auto& [shape, renaming] : index.reasoning().renamings) {
    if (!index.kinds().with_shape(renaming.to).of_key) rules.push_back(&index.renaming(shape));
  }
  Plan input = unfold_rules(planning, any, rules);
  if (NodePtr facts = make_facts(index, {any, &index.premises(), {rdf::Graph::default_graph}}))
    input.nodes.push_back(std::move(facts));
  Plan plan = make_fixpoint(planning, fixpoint, std::move(input), {},
                            "which individuals are the same depends on the data");
  add_reasons(plan, {index.reasoning().dynamic_equality});
  return plan;
}

}  // namespace cw::plan
