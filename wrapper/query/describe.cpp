#include "wrapper/query/describe.hpp"

#include <utility>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/planner.hpp"
#include "wrapper/plan/translate/unfold.hpp"

namespace cw::query {
namespace {

using eval::Value;
using rdf::Graph;

constexpr sparql::Variable subject = 0;
constexpr sparql::Variable predicate = 1;
constexpr sparql::Variable object = 2;

// By the raw key, which an index has in order. Blank nodes can't be told apart from page to page,
// so they need no order.
void sort_by_subject(plan::Block& block) {
  const plan::Symbol& row = block.bindings.at(subject)[0].symbol;
  const mapping::Template& name = row.node->choices[0];
  if (name.blank) return;
  for (const mapping::ColumnRef column : name.columns)
    block.order.push_back({row.atom.operand(column.column).expr});
}

}  // namespace

Describer::Describer(const Engine& engine, exec::Control& control)
    : engine_(engine),
      planning_(engine.index(), Engine::any_triple_query(), engine.options().pushdown),
      run_(planning_, control, engine.options().memory) {}

Page Describer::describe(const std::string& iri, std::uint64_t page) {
  Page result;
  const rdf::Term resource = rdf::iri(iri);
  if (page == 1) {
    add_own_triples({exec::borrowed(resource)},
                    [&](const rdf::Quad& quad) { result.graph.add(quad); });
    add_stated(resource, result.graph);
  }
  plan::Rules links = engine_.index().candidates({nullptr, nullptr, &resource});
  std::erase_if(links, [](const plan::IndexedRule* rule) { return !rule->rule->link; });
  plan::Plan incoming = plan::unfold_rules(planning_, {subject, predicate, resource}, links);
  for (plan::Block& block : incoming.blocks)
    add_links(plan::Plan::of(std::move(block)), resource, page, result);
  for (plan::NodePtr& node : incoming.nodes)
    add_links(plan::Plan::of(std::move(node)), resource, page, result);
  return result;
}

void Describer::describe(const std::vector<Value>& resources, const TakeQuad& take) {
  add_own_triples(resources, take);
  for (const Value& resource : resources) {
    Graph stated;
    add_stated(*resource, stated);
    for (const Graph::Entry& entry : stated.entries()) {
      if (entry[Graph::graph] == Graph::default_graph) take(stated.quad(entry));
    }
  }
  const exec::TermSet<Value> wanted(resources.begin(), resources.end());
  const exec::Seed seed(object, resources, engine_.index());
  run_.run(engine_.any_triple(), {&seed}, [&](eval::Solution& triple) {
    if (wanted.contains(triple[object]) && !triple[predicate]->is(rdf::type))
      take({*triple[subject], *triple[predicate], *triple[object]});
    return true;
  });
}

// A row and its cells come from one statement.
void Describer::add_own_triples(const std::vector<Value>& resources, const TakeQuad& take) {
  exec::TermSet<Value> wanted(resources.begin(), resources.end());
  exec::TermSet<Value> fetched;
  for (const Value& resource : resources) {
    const std::vector<rdf::Term> family = engine_.index().row_and_cells(*resource);
    for (const rdf::Term& member : family) {
      const Value value = *fetched.insert(eval::make_value(member)).first;
      if (family[0] == *resource) wanted.insert(value);
    }
  }
  const exec::Seed seed(subject, {fetched.begin(), fetched.end()}, engine_.index());
  run_.run(engine_.any_triple(), {&seed}, [&](eval::Solution& triple) {
    const bool own = wanted.contains(triple[subject]) ||
                     (fetched.contains(triple[subject]) && wanted.contains(triple[object]));
    if (own) take({*triple[subject], *triple[predicate], *triple[object]});
    return true;
  });
}

void Describer::add_links(plan::Plan branch, const rdf::Term& target, std::uint64_t page,
                          Page& to) {
  std::uint64_t skipped = (page - 1) * page_size;
  if (branch.is_one_block()) {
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
  run_.let_count(first ? plan::free_to_count(*node) : std::set<const plan::Node*>());
  Value last;
  std::uint64_t rows = 0;
  run_.run(*node, {}, [&](eval::Solution& link) {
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
