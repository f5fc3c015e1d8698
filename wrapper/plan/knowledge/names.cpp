#include "wrapper/plan/knowledge/names.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/facts.hpp"
#include "wrapper/plan/translate/correlation.hpp"
#include "wrapper/plan/translate/joins.hpp"
#include "wrapper/plan/translate/unfold.hpp"

namespace cw::plan {
namespace {

// Plans a pattern over names as they are made.
using Source = std::function<Plan(const sparql::Triple&)>;

// One way for a node to come by its name: through these shapes, and no further.
using Route = std::vector<Shape>;

Plan one_step(Planning& planning, Shape shape, const sparql::Node& from, const sparql::Node& to) {
  Plan plan =
      unfold_rules(planning, {from, rdf::iri(owl::same_as), to}, {&planning.index.renaming(shape)});
  add_reasons(plan, {planning.index.reasoning().renamings.at(shape).origin});
  return plan;
}

// A node that `exists` can't stop at a name that all such nodes give up.
std::vector<Route> routes_to(const RuleIndex& index, std::optional<Shape> start,
                             const sparql::Node& wanted, bool exists) {
  if (!start) return {{}};
  const auto& renamings = index.reasoning().renamings;
  const auto* constant = std::get_if<rdf::Term>(&wanted);
  std::vector<Route> routes;
  Route route;
  for (const Shape shape : index.reasoning().names_for(*start)) {
    route.push_back(shape);
    const bool passes =
        renamings.contains(shape) && renamings.at(shape).total && (exists || route.size() > 1);
    if (!passes && (constant == nullptr || index.shape_of(*constant) == shape))
      routes.push_back(route);
  }
  return routes;
}

Plan along(Planning& planning, const sparql::Triple& wanted, const std::array<Route, 2>& routes,
           const Source& source) {
  sparql::Triple made = wanted;
  std::vector<Plan> parts(1);
  std::vector<Plan> further;
  for (size_t end = 0; end < 2; ++end) {
    const Route& route = routes[end];
    sparql::Node& name = end == 0 ? made.subject : made.object;
    if (!route.empty() && planning.index.reasoning().renamings.contains(route.back())) {
      further.push_back(one_step(planning, route.back(), name, planning.fresh_variable()));
    }
    for (size_t i = route.size(); i > 1; --i) {
      const sparql::Node earlier = planning.fresh_variable();
      parts.push_back(one_step(planning, route[i - 2], earlier, name));
      name = earlier;
    }
  }
  parts[0] = source(made);
  Plan plan = join_all(planning, std::move(parts), {}, variables_in(wanted));
  for (const Plan& step : further) plan = without(planning, std::move(plan), step);
  plan.keep_only(variables_in(wanted));
  return plan;
}

Plan renamed(Planning& planning, const sparql::Triple& triple, const RenamedEnds& ends, bool exists,
             const Source& source) {
  if (!ends[0] && !ends[1]) return source(triple);
  Plan plan;
  for (const Route& subject : routes_to(planning.index, ends[0], triple.subject, exists)) {
    for (const Route& object : routes_to(planning.index, ends[1], triple.object, exists))
      plan.add(along(planning, triple, {subject, object}, source));
  }
  return plan;
}

// Whether some node of another shape may take the term's name.
bool is_taken_by_others(const RuleIndex& index, const sparql::Node& node) {
  const auto* term = std::get_if<rdf::Term>(&node);
  if (term == nullptr || index.reasoning().renamings.empty()) return false;
  const Shape shape = index.shape_of(*term);
  return std::ranges::any_of(index.reasoning().renamings,
                             [&](const auto& entry) { return entry.second.to == shape; });
}

}  // namespace

Rules rules_for(const RuleIndex& index, const sparql::Triple& triple) {
  std::array<const rdf::Term*, 3> terms{};
  std::map<size_t, Shape> kept;
  for (size_t i = 0; i < 3; ++i) {
    const sparql::Node& place = *places_of(triple)[i];
    if (is_taken_by_others(index, place)) {
      kept[i] = index.shape_of(std::get<rdf::Term>(place));
    } else {
      terms[i] = std::get_if<rdf::Term>(&place);
    }
  }
  Rules rules = index.candidates(terms);
  for (const auto& [place, shape] : kept) {
    std::erase_if(rules, [&, i = place, wanted = shape](const IndexedRule* rule) {
      return !contains(index.reasoning().names_for(rule->places[i].shape), wanted);
    });
  }
  return rules;
}

Plan renamed_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules) {
  std::map<RenamedEnds, Rules> by_ends;
  for (const IndexedRule* rule : rules)
    by_ends[renamed_ends(planning.index, rule->places[0].shape, rule->places[2].shape)].push_back(
        rule);
  Plan plan;
  for (const auto& entry : by_ends) {
    plan.add(renamed(planning, triple, entry.first, true, [&](const sparql::Triple& made) {
      return unfold_rules(planning, made, entry.second);
    }));
  }
  return plan;
}

Plan renamed_facts(Planning& planning, const sparql::Triple& triple, const IndexedGraph& facts) {
  const RuleIndex& index = planning.index;
  const std::vector<rdf::Graph::Id> graphs{rdf::Graph::default_graph};
  std::set<RenamedEnds> present{{}};
  if (!index.reasoning().renamings.empty()) {
    const auto note = [&](const rdf::Graph::Entry& entry) {
      present.insert(renamed_ends(index, facts.shapes[entry[rdf::Graph::subject]],
                                  facts.shapes[entry[rdf::Graph::object]]));
      return true;
    };
    for_each_fact(
        index,
        {{planning.fresh_variable(), triple.predicate, planning.fresh_variable()}, &facts, graphs},
        note);
  }
  Plan plan;
  for (const RenamedEnds& ends : present) {
    plan.add(renamed(planning, triple, ends, false, [&](const sparql::Triple& made) {
      NodePtr found = make_facts(index, {made, &facts, graphs, false, ends});
      return found ? Plan::of(std::move(found)) : Plan();
    }));
  }
  return plan;
}

Plan former_names(Planning& planning, const sparql::Node& former, const sparql::Node& kept) {
  const auto* constant = std::get_if<rdf::Term>(&former);
  Plan plan;
  for (const auto& entry : planning.index.reasoning().renamings) {
    if (constant != nullptr && planning.index.shape_of(*constant) != entry.first) continue;
    const RenamedEnds ends = renamed_ends(planning.index, other_shape, entry.second.to);
    plan.add(renamed(planning, {former, rdf::iri(owl::same_as), kept}, ends, true,
                     [&](const sparql::Triple& made) {
                       return one_step(planning, entry.first, made.subject, made.object);
                     }));
  }
  return plan;
}

void add_reasons(Plan& plan, const ak::Reasons& reasons) {
  if (reasons.empty()) return;
  for (Block& block : plan.blocks) block.reasons.insert(reasons.begin(), reasons.end());
  for (NodePtr& node : plan.nodes) {
    Node copy = *node;
    copy.reasons.insert(reasons.begin(), reasons.end());
    node = std::make_shared<const Node>(std::move(copy));
  }
}

}  // namespace cw::plan
