#include "wrapper/plan/knowledge/unify.hpp"

#include <utility>

#include "wrapper/plan/knowledge/derive.hpp"
#include "wrapper/plan/patterns/unfold.hpp"
#include "wrapper/plan/translate/correlation.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/joins.hpp"

namespace cw::plan {
namespace {

template <typename Work>
Plan before_ties(Planning& planning, const Work& work) {
  const bool around = std::exchange(planning.before_ties, true);
  Plan plan = work();
  planning.before_ties = around;
  return plan;
}

// `shown` are those of the input's variables that stay.
Plan make_unify(Planning& planning, Unify unify, Plan input, const Variables& shown) {
  if (input.is_empty()) return {};
  const ak::Reasoning& reasoning = planning.index.reasoning();
  const NodePtr below = to_node(planning, std::move(input));
  Node node{.inputs = {below},
            .why = "which of these are the same depends on other rows",
            .variables = below->variables & shown,
            .certain = below->certain & shown,
            .narrowable = below->narrowable & shown,
            .rows = below->rows};
  for (const auto& [variable, shapes] : below->shapes) {
    if (shown.contains(variable)) node.shapes[variable] = shapes;
  }
  for (const auto& [name, kept] : unify.ends) {
    const auto known = below->shapes.find(name);
    Shapes shapes;
    for (const Shape shape : known != below->shapes.end() ? known->second : Shapes())
      shapes.merge(reasoning.tied_with(shape));
    for (const ak::Tie& tie : reasoning.ties) {
      if (!(tie.members & shapes).empty()) node.reasons.insert(tie.origin);
    }
    const auto* variable = std::get_if<Variable>(&kept);
    if (variable == nullptr) {
      node.rows = std::min(node.rows, 2.0);
      continue;
    }
    node.variables.insert(*variable);
    node.certain.insert(*variable);
    if (below->narrowable.contains(name)) node.narrowable.insert(*variable);
    if (!shapes.empty()) node.shapes.try_emplace(*variable, std::move(shapes));
  }
  node.op = std::move(unify);
  return Plan::of(make_node(std::move(node)));
}

Plan pairs_of(Planning& planning, const ak::Tie& tie, Variable member,
              const std::vector<Variable>& anchors) {
  std::vector<Plan> parts;
  for (size_t i = 0; i < anchors.size(); ++i) {
    const ak::Role& role = tie.roles[i];
    Plan& part =
        parts.emplace_back(with_repeats(planning, role.property, role.inverse ? anchors[i] : member,
                                        role.inverse ? member : anchors[i]));
    part.restrict_to(member, tie.members);
    part.restrict_to(anchors[i], tie.anchors);
  }
  const Variables needed = to_set(anchors) | Variables{member};
  Plan pairs = join_all(planning, std::move(parts), {}, needed);
  pairs.keep_only(needed);
  return pairs;
}

std::vector<Variable> anchors_for(Planning& planning, const ak::Tie& tie) {
  std::vector<Variable> anchors(tie.roles.size());
  for (Variable& anchor : anchors) anchor = planning.fresh_variable();
  return anchors;
}

// At least those that are some tie's members, perhaps more than once. A cell is read from its own
// column, since merged cells may go by the name of one that is NULL.
Plan nodes_of(Planning& planning, Shapes shapes, Variable name, const rdf::Term* constant) {
  const RuleIndex& index = planning.index;
  if (constant != nullptr) shapes = {index.shape_of(*constant)};
  Rules of_cells = index.candidates({});
  std::erase_if(of_cells, [&](const IndexedRule* rule) {
    const IndexedRule::Place& subject = rule->places[0];
    return !shapes.contains(subject.shape) || subject.node == nullptr || !subject.node->cell_of;
  });
  for (const IndexedRule* rule : of_cells) shapes.erase(rule->places[0].shape);
  Plan nodes = unfold_rules(planning,
                            {constant != nullptr ? sparql::Node(*constant) : name,
                             planning.fresh_variable(), planning.fresh_variable()},
                            of_cells);
  if (constant != nullptr) {
    nodes = extend(planning, shapes.empty() ? std::move(nodes) : Plan::of(Block()), name,
                   constant_expression(*constant));
  }
  for (const ak::Tie& tie : index.reasoning().ties) {
    if (constant != nullptr || (tie.members & shapes).empty()) continue;
    Plan members = pairs_of(planning, tie, name, anchors_for(planning, tie));
    members.restrict_to(name, shapes);
    nodes.add(std::move(members));
  }
  nodes.keep_only({name});
  return nodes;
}

}  // namespace

TiedEnds tied_ends(const ak::Reasoning& reasoning, const Shapes& subjects, const Shapes& objects) {
  const auto is_tied = [&](Shape shape) { return reasoning.tied.contains(shape); };
  return {std::ranges::any_of(subjects, is_tied), std::ranges::any_of(objects, is_tied)};
}

Plan unified(Planning& planning, const sparql::Triple& triple, const TiedEnds& ends, bool mixes,
             const std::function<Plan(const sparql::Triple&)>& source) {
  if (planning.before_ties) return source(triple);
  const RuleIndex& index = planning.index;
  Unify unify{.mixes = mixes};
  sparql::Triple made = triple;
  for (size_t end = 0; end < 2; ++end) {
    sparql::Node& place = end == 0 ? made.subject : made.object;
    const auto* constant = std::get_if<rdf::Term>(&place);
    if (!ends[end] ||
        (constant != nullptr && !index.reasoning().tied.contains(index.shape_of(*constant))))
      continue;
    unify.ends.push_back({planning.fresh_variable(), place});
    place = unify.ends.back().name;
  }
  Plan plan = before_ties(planning, [&] { return source(made); });
  if (unify.ends.empty()) return plan;
  return make_unify(planning, std::move(unify), std::move(plan), variables_in(triple));
}

// A key's name that gives way to another was never a name in the graph.
Plan tied_names(Planning& planning, const sparql::Node& former, const sparql::Node& kept) {
  const RuleIndex& index = planning.index;
  std::map<Shapes, Shapes> groups;
  for (const auto& [shape, group] : index.reasoning().tied) {
    if (!index.kinds().with_shape(shape).of_key) groups[group].insert(shape);
  }
  const auto* constant = std::get_if<rdf::Term>(&former);
  const auto* wanted = std::get_if<rdf::Term>(&kept);
  const Variable name =
      constant != nullptr ? planning.fresh_variable() : std::get<Variable>(former);
  Plan plan;
  for (const auto& entry : groups) {
    const auto& [group, shapes] = entry;
    if ((constant != nullptr && !shapes.contains(index.shape_of(*constant))) ||
        (wanted != nullptr && !group.contains(index.shape_of(*wanted))))
      continue;
    plan.add(make_unify(
        planning, {.ends = {{name, kept}}, .mixes = true, .only_former = true},
        before_ties(planning, [&] { return nodes_of(planning, entry.second, name, constant); }),
        variables_in({former, former, kept})));
  }
  return plan;
}

// Where anchors may merge, any member may be the same as another whatever its own anchor is.
TieLookup plan_lookup(Planning& planning, const ak::Tie& tie) {
  TieLookup lookup{planning.fresh_variable(), anchors_for(planning, tie)};
  Plan pairs = pairs_of(planning, tie, lookup.member, lookup.anchors);
  lookup.suspects = lookup.pairs = to_node(planning, pairs);
  const auto is_tied = [&](Shape shape) { return planning.index.reasoning().tied.contains(shape); };
  if (std::ranges::any_of(tie.anchors, is_tied) || !pairs.has_only_open_blocks() ||
      !pairs.assignments.empty())
    return lookup;

  const Variable other = planning.fresh_variable();
  const Trial twin{pairs_of(planning, tie, other, lookup.anchors),
                   {call(sparql::Op::logical_not,
                         {call(sparql::Op::same_term, {variable_expression(lookup.member),
                                                       variable_expression(other)})})}};
  Plan suspects;
  lookup.suspects_are_few = true;
  for (Block& whole : pairs.blocks) {
    for (Block& block : planning.room.split(whole, whole.variables())) {
      std::optional<Condition> has_twin = exists_in_sql(planning, block, twin);
      lookup.suspects_are_few = lookup.suspects_are_few && has_twin;
      if (has_twin) block.where = both(std::move(block.where), std::move(*has_twin));
      suspects.add(std::move(block));
    }
  }
  lookup.suspects = to_node(planning, std::move(suspects));
  return lookup;
}

}  // namespace cw::plan
