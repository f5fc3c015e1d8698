#include "wrapper/query/description_plans.hpp"

#include <utility>

#include "wrapper/exec/seeds.hpp"
#include "wrapper/plan/patterns/patterns.hpp"
#include "wrapper/plan/planner.hpp"

namespace cw::query {
namespace {

// Does now what running `node` with the seed would do first.
void narrow(const plan::NodePtr& node, const exec::Seed& seed, plan::Plan& narrowed,
            plan::Plan& seeded) {
  if (!seed.may_be_bound_by(*node)) return;
  const auto* fetch = std::get_if<plan::Fetch>(&node->op);
  if (std::holds_alternative<plan::Union>(node->op)) {
    for (const plan::NodePtr& input : node->inputs) narrow(input, seed, narrowed, seeded);
  } else if (fetch != nullptr && exec::can_be_narrowed(fetch->block)) {
    for (plan::Block& part : exec::narrowed(fetch->block, {&seed})) narrowed.add(std::move(part));
  } else {
    seeded.nodes.push_back(node);
  }
}

void add_search(const Engine& engine, const plan::Planning& planning, sparql::Variable place,
                const exec::TermSet<eval::Value>& terms, exec::Draft& draft) {
  plan::Plan narrowed;
  plan::Plan seeded;
  narrow(engine.any_triple().first, {place, {terms.begin(), terms.end()}, engine.index()}, narrowed,
         seeded);
  draft.reads_more = draft.reads_more || !seeded.is_empty();
  draft.others.push_back(seeded.is_empty() ? nullptr : plan::to_node(planning, std::move(seeded)));
  draft.roots.push_back(plan::to_node(planning, std::move(narrowed)));
}

Links page_of_links(const plan::Planning& planning, plan::Plan way, std::uint64_t page) {
  std::uint64_t skipped = (page - 1) * page_size;
  if (way.is_one_block() && way.blocks[0].is_open() && !way.blocks[0].atoms.empty()) {
    plan::Block& block = way.blocks[0];
    sort_by_subject(block);
    if (block.is_exact()) {
      block.limit = page_size + 1;
      block.offset = std::exchange(skipped, 0);
    }
  }
  return {plan::to_node(planning, std::move(way)), skipped};
}

}  // namespace

// Blank nodes can't be told apart from page to page, so they need no order.
void sort_by_subject(plan::Block& block) {
  const auto binding = block.bindings.find(subject_variable);
  if (binding == block.bindings.end() || binding->second[0].symbol.node == nullptr) return;
  const plan::Symbol& row = binding->second[0].symbol;
  const mapping::Template& name = row.node->choices[0];
  if (name.blank) return;
  for (const mapping::ColumnRef column : name.columns)
    block.order.push_back({row.atom.operand(column.column).expr});
}

exec::TermSet<eval::Value> with_fragments(const Engine& engine,
                                          const std::vector<eval::Value>& resources) {
  const mapping::NodeKinds& kinds = engine.index().kinds();
  exec::TermSet<eval::Value> all(resources.begin(), resources.end());
  for (const eval::Value& resource : resources) {
    std::vector<rdf::Term> family = kinds.row_and_cells(*resource);
    if (!family.empty() && family[0] == kinds.shown(*resource)) {
      for (rdf::Term& member : family) all.insert(eval::make_value(std::move(member)));
    }
    for (const rdf::Graph::Id part : engine.stated_in(resource->text))
      all.insert(exec::borrowed(engine.graph().stated.term(part)));
  }
  return all;
}

// A class's members are not part of its description, and a row's own triples are in it already.
LinkPlans plan_links(plan::Planning& planning, const rdf::Term& target, std::uint64_t page,
                     plan::Shapes& counted) {
  const ak::Reasoning& reasoning = planning.index.reasoning();
  LinkPlans plans;
  if (reasoning.definitions.contains({target.text, true})) return plans;
  plan::Plan incoming = plan::unfold_live(
      planning, {subject_variable, predicate_variable, target}, [](const plan::IndexedRule& rule) {
        return mapping::class_of(*rule.rule) == nullptr && rule.rule->subject != rule.rule->object;
      });
  for (plan::Block& block : incoming.blocks)
    plans.ways.push_back(page_of_links(planning, plan::Plan::of(std::move(block)), page));
  for (plan::NodePtr& node : incoming.nodes)
    plans.ways.push_back(page_of_links(planning, plan::Plan::of(std::move(node)), page));
  for (const Links& way : plans.ways) {
    // Two statements must not count the rows of one table.
    const auto shapes = way.node->shapes.find(subject_variable);
    if (shapes != way.node->shapes.end() && counted.insert(*shapes->second.begin()).second &&
        !reasoning.affects_data())
      plans.counting.merge(plan::free_to_count(*way.node));
  }
  return plans;
}

exec::Draft draft_description(const Engine& engine, plan::Planning& planning,
                              const rdf::Term& resource, Extent extent) {
  const LiveGraph& graph = engine.graph();
  const auto has_graph = [](const mapping::Rule& rule) { return rule.graph.has_value(); };
  exec::Draft draft{.reads_more = extent == Extent::whole || graph.reasoning.affects_data() ||
                                  std::ranges::any_of(graph.view.rules, has_graph)};
  const eval::Value value = eval::make_value(resource);
  add_search(engine, planning, subject_variable, with_fragments(engine, {value}), draft);
  if (extent == Extent::whole) {
    add_search(engine, planning, object_variable, {value}, draft);
    return draft;
  }
  plan::Shapes counted;
  LinkPlans links = plan_links(planning, resource, 1, counted);
  for (Links& way : links.ways) draft.roots.push_back(std::move(way.node));
  draft.counting = std::move(links.counting);
  return draft;
}

}  // namespace cw::query
