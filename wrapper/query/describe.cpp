#include "wrapper/query/describe.hpp"

#include <utility>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/patterns/patterns.hpp"
#include "wrapper/plan/planner.hpp"

namespace cw::query {
namespace {

using eval::Value;
using rdf::Graph;

constexpr sparql::Variable subject = 0;
constexpr sparql::Variable predicate = 1;
constexpr sparql::Variable object = 2;

// What a mapping says of the resource in its named graphs.
void add_named(const rdf::Term& resource, plan::Planning& planning, exec::Run& run, Graph& to) {
  constexpr sparql::Variable graph = subject;  // which is free here
  plan::Plan quads = plan::unfold_named(planning, {resource, predicate, object}, graph);
  if (quads.is_empty()) return;
  run.run(*plan::to_node(planning, std::move(quads)), {}, [&](eval::Solution& quad) {
    to.add({resource, *quad[predicate], *quad[object], *quad[graph]});
    return true;
  });
}

}  // namespace

// Blank nodes can't be told apart from page to page, so they need no order.
void sort_by_subject(plan::Block& block) {
  const auto binding = block.bindings.find(subject);
  if (binding == block.bindings.end() || binding->second[0].symbol.node == nullptr) return;
  const plan::Symbol& row = binding->second[0].symbol;
  const mapping::Template& name = row.node->choices[0];
  if (name.blank) return;
  for (const mapping::ColumnRef column : name.columns)
    block.order.push_back({row.atom.operand(column.column).expr});
}

Describer::Describer(const Engine& engine, exec::Control& control)
    : engine_(engine),
      planning_(engine.index(), engine.any_triple().second, engine.options().pushdown),
      run_(planning_, control, engine.options().memory),
      any_triple_(engine.any_triple().first) {
  if (!any_triple_)
    any_triple_ =
        plan::to_node(planning_, plan::unfold_live(planning_, {subject, predicate, object}));
}

// A former name has its own triples, which say what it is the same as, and those of the kept one.
Page Describer::describe(const std::string& iri, std::uint64_t page) {
  Page result;
  const rdf::Term asked = rdf::iri(iri);
  engine_.graph().require_sources_for(&asked, nullptr, nullptr);
  const rdf::Term resource = run_.kept_name(asked);
  if (page == 1) {
    add_own_triples({exec::borrowed(asked), exec::borrowed(resource)},
                    [&](const rdf::Quad& quad) { result.graph.add(quad); });
    add_named(asked, planning_, run_, result.graph);
    add_stated(asked, result.graph);
    if (resource != asked) add_stated(resource, result.graph);
  }
  // A class's members are not part of its description, and a row's own triples are in it already.
  if (engine_.graph().reasoning.definitions.contains({resource.text, true})) return result;
  plan::Plan incoming = plan::unfold_live(
      planning_, {subject, predicate, resource}, [](const plan::IndexedRule& rule) {
        return mapping::class_of(*rule.rule) == nullptr && rule.rule->subject != rule.rule->object;
      });
  for (plan::Block& block : incoming.blocks)
    add_links(plan::Plan::of(std::move(block)), resource, page, result);
  for (plan::NodePtr& node : incoming.nodes)
    add_links(plan::Plan::of(std::move(node)), resource, page, result);
  return result;
}

void Describer::describe(const std::vector<Value>& resources, const TakeQuad& take) {
  for (const Value& resource : resources)
    engine_.graph().require_sources_for(resource.get(), nullptr, nullptr);
  add_own_triples(resources, take);
  for (const Value& resource : resources) {
    Graph stated;
    add_stated(*resource, stated);
    for (const Graph::Entry& entry : stated.entries()) {
      if (entry[Graph::graph] == Graph::default_graph) take(stated.quad(entry));
    }
  }
  each_triple(object, {resources.begin(), resources.end()}, [&](const eval::Solution& triple) {
    if (!triple[predicate]->is(rdf::type))
      take({*triple[subject], *triple[predicate], *triple[object]});
  });
}

void Describer::each_triple(sparql::Variable place, const exec::TermSet<Value>& terms,
                            const std::function<void(const eval::Solution&)>& visit) {
  if (terms.empty()) return;
  const exec::Seed seed(place, {terms.begin(), terms.end()}, engine_.index());
  run_.run(*any_triple_, {&seed}, [&](eval::Solution& triple) {
    if (terms.contains(triple[place])) visit(triple);
    return true;
  });
}

// A row and its cells come from one statement. After a merge it may also have cells of another row,
// or ones that a key has named.
void Describer::add_own_triples(const std::vector<Value>& resources, const TakeQuad& take) {
  const mapping::NodeKinds& kinds = engine_.index().kinds();
  exec::TermSet<Value> wanted(resources.begin(), resources.end());
  for (const Value& resource : resources) {
    const std::vector<rdf::Term> family = kinds.row_and_cells(*resource);
    for (const rdf::Term& member : family) {
      if (family[0] == kinds.shown(*resource)) wanted.insert(eval::make_value(member));
    }
    for (const Graph::Id part : engine_.stated_in(resource->text))
      wanted.insert(exec::borrowed(engine_.graph().stated.term(part)));
  }
  const auto pass_on = [&](const eval::Solution& triple) {
    take({*triple[subject], *triple[predicate], *triple[object]});
  };
  exec::TermSet<Value> cells;
  each_triple(subject, wanted, [&](const eval::Solution& triple) {
    pass_on(triple);
    if (!engine_.graph().reasoning.affects_data() || wanted.contains(triple[object])) return;
    const std::optional<mapping::NodeMatch> match = kinds.match(*triple[object]);
    if (match && (match->kind->cell_of || match->kind->of_key)) cells.insert(triple[object]);
  });
  each_triple(subject, cells, [&](const eval::Solution& triple) {
    if (triple[object]->is_literal() || triple[predicate]->is(rdf::type)) pass_on(triple);
  });
}

void Describer::add_links(plan::Plan branch, const rdf::Term& target, std::uint64_t page,
                          Page& to) {
  std::uint64_t skipped = (page - 1) * page_size;
  if (branch.is_one_block() && branch.blocks[0].is_open() && !branch.blocks[0].atoms.empty()) {
    plan::Block& block = branch.blocks[0];
    sort_by_subject(block);
    if (block.is_exact()) {
      block.limit = page_size + 1;
      block.offset = std::exchange(skipped, 0);
    }
  }
  const plan::NodePtr node = plan::to_node(planning_, std::move(branch));
  // Two statements must not count the rows of one table.
  const bool first =
      node->shapes.contains(subject) && counted_.insert(*node->shapes.at(subject).begin()).second;
  run_.let_count(first && !engine_.graph().reasoning.affects_data()
                     ? plan::free_to_count(*node)
                     : std::set<const plan::Node*>());
  Value last;
  std::uint64_t rows = 0;
  run_.run(*node, {}, [&](eval::Solution& link) {
    if (link[predicate]->is(rdf::type)) return true;
    if (!exec::ByTerm()(last, link[subject])) ++rows;
    last = link[subject];
    if (rows > skipped + page_size) {
      to.has_more = true;
      return false;
    }
    if (rows > skipped) to.graph.add({*link[subject], *link[predicate], target});
    return true;
  });
}

void Describer::add_stated(const rdf::Term& resource, Graph& to) const {
  const Graph& stated = engine_.graph().stated;
  const std::optional<Graph::Id> id = stated.find(resource);
  if (id) rdf::copy_description(stated, *id, to);
  if (resource.is_iri()) {
    for (const Graph::Id part : engine_.stated_in(resource.text))
      rdf::copy_description(stated, part, to);
  }
  if (!id) return;
  for (const std::uint32_t use : stated.uses(*id, Graph::object)) {
    const Graph::Entry& entry = stated.entries()[use];
    to.add(stated.quad(entry));
    if (stated.term(entry[Graph::subject]).is_blank())
      rdf::copy_description(stated, entry[Graph::subject], to);
  }
}

}  // namespace cw::query
