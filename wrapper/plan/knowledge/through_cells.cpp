#include "wrapper/plan/knowledge/through_cells.hpp"

#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/knowledge/once.hpp"
#include "wrapper/plan/knowledge/unify.hpp"
#include "wrapper/plan/translate/joins.hpp"

namespace cw::plan {
namespace {

// Null unless all the property's triples come from one rule.
const IndexedRule* only_rule(const RuleIndex& index, const sparql::Node& predicate) {
  const auto* property = std::get_if<rdf::Term>(&predicate);
  if (property == nullptr) return nullptr;
  const Rules rules = index.candidates({nullptr, property, nullptr});
  const rdf::Graph& facts = index.reasoning().premises;
  const std::optional<rdf::Graph::Id> id = facts.find(*property);
  if (rules.size() != 1 || (id && !facts.uses(*id, rdf::Graph::predicate).empty())) return nullptr;
  const auto defined = index.reasoning().definitions.find({property->text});
  const bool as_stated = defined == index.reasoning().definitions.end() ||
                         (defined->second.before_ties && defined->second.sources.size() == 1 &&
                          defined->second.derivations.empty());
  return as_stated ? rules[0] : nullptr;
}

// Whether the rule's cells are the same just when their rows are.
bool merges_with_rows(const ak::Reasoning& reasoning, const IndexedRule& rule) {
  const IndexedRule::Place& cell = rule.places[2];
  const auto by_rule = [&](const ak::Tie& tie) {
    return !tie.members.contains(cell.shape) ||
           (tie.roles[0].inverse && rule.places[1].constant->is(tie.roles[0].property));
  };
  return cell.node != nullptr && cell.node->cell_of && reasoning.tied.contains(cell.shape) &&
         reasoning.tied.at(cell.shape).size() == 1 && std::ranges::all_of(reasoning.ties, by_rule);
}

// An individual has one such cell, and so one solution for each value that its rows have.
std::optional<Plan> plan_way(Planning& planning, const sparql::Triple& first,
                             const sparql::Triple& second) {
  const RuleIndex& index = planning.index;
  const IndexedRule* to_cell = only_rule(index, first.predicate);
  const IndexedRule* to_value = only_rule(index, second.predicate);
  if (to_cell == nullptr || to_value == nullptr || !merges_with_rows(index.reasoning(), *to_cell) ||
      to_value->places[0].shape != to_cell->places[2].shape ||
      to_value->places[2].shape != literal_shape)
    return std::nullopt;
  const auto source = [&](const sparql::Triple& made) {
    const Variables shown = variables_in(made);
    std::vector<Plan> steps;
    steps.push_back(
        renamed_rules(planning, {made.subject, first.predicate, first.object}, {to_cell}));
    steps.push_back(renamed_rules(planning, second, {to_value}));
    return each_once(planning, join_all(planning, std::move(steps), {}, shown), shown);
  };
  return unified(planning, {first.subject, first.predicate, second.object},
                 tied_ends(index.reasoning(), {to_cell->places[0].shape}, {}), false, source);
}

size_t uses_of(const sparql::Node& node, const std::vector<sparql::Triple>& triples) {
  size_t uses = 0;
  for (const sparql::Triple& triple : triples) {
    for (const sparql::Node* place : places_of(triple)) uses += *place == node ? 1 : 0;
  }
  return uses;
}

}  // namespace

std::vector<Plan> take_ways_through_cells(Planning& planning, std::vector<sparql::Triple>& triples,
                                          const Variables& seen) {
  std::vector<Plan> plans;
  if (planning.index.reasoning().ties.empty() || planning.graph || planning.graph_variable ||
      planning.query.dataset || !planning.index.graph().absences.empty())
    return plans;
  const std::vector<sparql::Triple> all = triples;
  for (const sparql::Triple& first : all) {
    const auto* cell = std::get_if<Variable>(&first.object);
    const auto second = std::ranges::find(all, first.object, &sparql::Triple::subject);
    if (cell == nullptr || seen.contains(*cell) || second == all.end() ||
        uses_of(first.object, all) != 2)
      continue;
    std::optional<Plan> plan = plan_way(planning, first, *second);
    if (!plan) continue;
    plans.push_back(std::move(*plan));
    std::erase_if(triples, [&](const sparql::Triple& triple) {
      return triple.subject == first.object || triple.object == first.object;
    });
  }
  return plans;
}

}  // namespace cw::plan
