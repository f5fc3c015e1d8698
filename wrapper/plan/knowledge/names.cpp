#include "wrapper/plan/knowledge/names.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/facts.hpp"
#include "wrapper/plan/knowledge/unify.hpp"
#include "wrapper/plan/patterns/unfold.hpp"
#include "wrapper/plan/translate/correlation.hpp"
#include "wrapper/plan/translate/joins.hpp"

namespace cw::plan {
namespace {

// Plans a pattern over names as they are made.
using Source = std::function<Plan(const sparql::Triple&)>;

// One way for a node to come by its name: through these shapes, and no further. A term whose shape
// the data decides takes the way of any renamed shape, or else the one of `mixed_shape` alone.
using Route = std::vector<Shape>;

Plan one_step(Planning& planning, Shape shape, const sparql::Node& from, const sparql::Node& to) {
  Plan plan =
      unfold_rules(planning, {from, rdf::iri(owl::same_as), to}, {&planning.index.renaming(shape)});
  add_reasons(plan, {planning.index.reasoning().renamings.at(shape).origin});
  return plan;
}

// A node that `exists` can't stop at a name that all such nodes give up.
std::vector<Route> routes_from(const RuleIndex& index, Shape start, const sparql::Node& wanted,
                               bool exists) {
  const auto& renamings = index.reasoning().renamings;
  const auto* constant = std::get_if<rdf::Term>(&wanted);
  std::vector<Route> routes;
  Route route;
  for (const Shape shape : index.reasoning().names_for(start)) {
    route.push_back(shape);
    const bool passes =
        renamings.contains(shape) && renamings.at(shape).total && (exists || route.size() > 1);
    if (!passes && (constant == nullptr || index.shape_of(*constant) == shape))
      routes.push_back(route);
  }
  return routes;
}

std::vector<Route> routes_to(const RuleIndex& index, std::optional<Shape> start,
                             const sparql::Node& wanted, bool exists) {
  if (!start) return {{}};
  if (start != mixed_shape) return routes_from(index, *start, wanted, exists);
  std::vector<Route> routes{{mixed_shape}};
  for (const auto& [shape, renaming] : index.reasoning().renamings) {
    std::ranges::copy_if(routes_from(index, shape, wanted, false), std::back_inserter(routes),
                         [](const Route& route) { return route.size() > 1; });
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
    for (const auto& [shape, renaming] : planning.index.reasoning().renamings) {
      if (!route.empty() && (route.back() == shape || route.back() == mixed_shape))
        further.push_back(one_step(planning, shape, name, planning.fresh_variable()));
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

Plan rules_before_ties(Planning& planning, const sparql::Triple& triple, const Rules& rules) {
  std::map<RenamedEnds, Rules> by_ends;
  const auto start_of = [&](const IndexedRule::Place& place) {
    const auto is_renamed = [&](Shape shape) {
      return planning.index.reasoning().renamings.contains(shape);
    };
    return std::ranges::any_of(place.shapes(), is_renamed) ? std::optional(place.shape)
                                                           : std::nullopt;
  };
  for (const IndexedRule* rule : rules)
    by_ends[{start_of(rule->places[0]), start_of(rule->places[2])}].push_back(rule);
  Plan plan;
  for (const auto& entry : by_ends) {
    plan.add(renamed(planning, triple, entry.first, true, [&](const sparql::Triple& made) {
      return unfold_rules(planning, made, entry.second);
    }));
  }
  return plan;
}

// Whether some node of another shape may take the term's name.
bool is_taken_by_others(const RuleIndex& index, const sparql::Node& node) {
  const auto* term = std::get_if<rdf::Term>(&node);
  if (term == nullptr || !index.reasoning().affects_data()) return false;
  const Shape shape = index.shape_of(*term);
  return index.reasoning().tied.contains(shape) ||
         std::ranges::any_of(index.reasoning().renamings,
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
      return std::ranges::none_of(rule->places[i].shapes(), [&](Shape own) {
        return contains(index.reasoning().names_for(own), wanted) ||
               index.reasoning().tied_with(own).contains(wanted);
      });
    });
  }
  return rules;
}

// Rules whose subjects can't meet stay apart, so that a look-up or a dump of one table runs only
// its own.
Plan renamed_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules) {
  const ak::Reasoning& reasoning = planning.index.reasoning();
  std::map<std::pair<TiedEnds, Shapes>, Rules> parts;
  for (const IndexedRule* rule : rules) {
    const Shape subject = rule->places[0].shape;
    const TiedEnds ends = tied_ends(reasoning, rule->places[0].shapes(), rule->places[2].shapes());
    parts[{ends, ends == TiedEnds() ? Shapes() : reasoning.tied_with(subject)}].push_back(rule);
  }
  Plan plan;
  for (const auto& part : parts) {
    plan.add(unified(planning, triple, part.first.first, false, [&](const sparql::Triple& made) {
      return rules_before_ties(planning, made, part.second);
    }));
  }
  return plan;
}

Plan renamed_facts(Planning& planning, const sparql::Triple& triple, const IndexedGraph& facts) {
  const RuleIndex& index = planning.index;
  const std::vector<rdf::Graph::Id> graphs{rdf::Graph::default_graph};
  std::set<RenamedEnds> present{{}};
  Shapes subjects;
  Shapes objects;
  if (!index.reasoning().renamings.empty() || !index.reasoning().ties.empty()) {
    const auto note = [&](const rdf::Graph::Entry& entry) {
      present.insert(renamed_ends(index,
                                  *subjects.insert(facts.shapes[entry[rdf::Graph::subject]]).first,
                                  *objects.insert(facts.shapes[entry[rdf::Graph::object]]).first));
      return true;
    };
    for_each_fact(
        index,
        {{planning.fresh_variable(), triple.predicate, planning.fresh_variable()}, &facts, graphs},
        note);
  }
  const auto before_ties = [&](const sparql::Triple& wanted) {
    Plan plan;
    for (const RenamedEnds& ends : present) {
      plan.add(renamed(planning, wanted, ends, false, [&](const sparql::Triple& made) {
        NodePtr found = make_facts(index, {made, &facts, graphs, false, ends});
        return found ? Plan::of(std::move(found)) : Plan();
      }));
    }
    return plan;
  };
  return unified(planning, triple, tied_ends(index.reasoning(), subjects, objects), true,
                 before_ties);
}

Plan former_names(Planning& planning, const sparql::Node& former, const sparql::Node& kept) {
  const auto* constant = std::get_if<rdf::Term>(&former);
  const ak::Reasoning& reasoning = planning.index.reasoning();
  Plan plan = tied_names(planning, former, kept);
  for (const auto& entry : reasoning.renamings) {
    if (constant != nullptr && planning.index.shape_of(*constant) != entry.first) continue;
    const RenamedEnds ends = renamed_ends(planning.index, other_shape, entry.second.to);
    const auto before_ties = [&](const sparql::Triple& wanted) {
      return renamed(planning, wanted, ends, true, [&](const sparql::Triple& made) {
        return one_step(planning, entry.first, made.subject, made.object);
      });
    };
    plan.add(unified(planning, {former, rdf::iri(owl::same_as), kept},
                     tied_ends(reasoning, {}, {entry.second.to}), false, before_ties));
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
