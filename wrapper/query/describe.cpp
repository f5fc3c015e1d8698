#include "wrapper/query/describe.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/patterns/patterns.hpp"
#include "wrapper/query/prepared.hpp"

namespace cw::query {
namespace {

using eval::Value;
using rdf::Graph;

rdf::Quad triple_of(const eval::Solution& solution) {
  return {*solution[subject_variable], *solution[predicate_variable], *solution[object_variable]};
}

// What a mapping says of the resource in its named graphs.
void add_named(const rdf::Term& resource, plan::Planning& planning, exec::Run& run, Graph& to) {
  constexpr sparql::Variable graph = subject_variable;  // which is free here
  plan::Plan quads =
      plan::unfold_named(planning, {resource, predicate_variable, object_variable}, graph);
  if (quads.is_empty()) return;
  run.run(*plan::to_node(planning, std::move(quads)), {}, [&](eval::Solution& quad) {
    to.add({resource, *quad[predicate_variable], *quad[object_variable], *quad[graph]});
    return true;
  });
}

// Whether only rows have anything to say of it and of its fragments, and it has no other name.
bool is_ordinary(const Engine& engine, const rdf::Term& resource) {
  const ak::Reasoning& reasoning = engine.graph().reasoning;
  if (reasoning.lasting_name(resource) != resource || !engine.stated_in(resource.text).empty())
    return false;
  return !reasoning.affects_data() ||
         std::ranges::none_of(reasoning.kinds.row_and_cells(resource), [&](const rdf::Term& part) {
           return engine.lifter().is_known(part);
         });
}

}  // namespace

Describer::Describer(const Engine& engine, exec::Control& control)
    : engine_(engine),
      control_(control),
      planning_(engine.index(), engine.any_triple().second, engine.options().pushdown),
      run_(planning_, control, engine.options().memory),
      any_triple_(engine.any_triple().first) {
  if (any_triple_) return;
  any_triple_ = plan::to_node(
      planning_,
      plan::unfold_live(planning_, {subject_variable, predicate_variable, object_variable}));
}

bool Describer::follow_plan_for(const rdf::Term& resource, Extent extent) {
  rdf::Term general = resource;
  if (ready_ || !resource.is_iri() || !engine_.any_triple().first ||
      !is_ordinary(engine_, resource) || !engine_.lifter().lift(general, arguments_))
    return false;
  const auto make = [&] {
    const auto& [any, query] = engine_.any_triple();
    plan::Planning first(engine_.index(), query, engine_.options().pushdown);
    plan::Planning second(engine_.index(), query, engine_.options().pushdown);
    put_under(control_, first);
    put_under(control_, second);
    return make_reusable(first, second, arguments_, [&](plan::Planning& planning, bool lifted) {
      return draft_description(engine_, planning, lifted ? general : resource, extent);
    });
  };
  // The key of a query has a line end.
  ready_ =
      engine_.plans().find(general.text + (extent == Extent::whole ? " whole" : ""), make).plan;
  if (ready_) run_.follow(*ready_, arguments_);
  return ready_ != nullptr;
}

Search Describer::search_for(size_t index) const {
  if (!follows_) return {nullptr, any_triple_};
  return {ready_->draft().roots[index], ready_->draft().others[index]};
}

Page Describer::describe_alone(const std::string& iri, std::uint64_t page) {
  const rdf::Term asked = rdf::iri(iri);
  engine_.graph().require_sources_for(&asked, nullptr, nullptr);
  follows_ = page == 1 && follow_plan_for(asked, Extent::first_page);
  Page result = describe(iri, page);
  follows_ = false;
  return result;
}

// A former name has its own triples, which say what it is the same as, and those of the kept one.
Page Describer::describe(const std::string& iri, std::uint64_t page) {
  Page result;
  const rdf::Term asked = rdf::iri(iri);
  engine_.graph().require_sources_for(&asked, nullptr, nullptr);
  const rdf::Term resource = run_.kept_name(asked);
  if (page == 1) {
    std::vector<Value> names{exec::borrowed(asked)};
    if (resource != asked) names.push_back(exec::borrowed(resource));
    add_own_triples(names, [&](const rdf::Quad& quad) { result.graph.add(quad); });
    add_named(asked, planning_, run_, result.graph);
    for (const Value& name : names) add_stated(*name, result.graph);
  }
  if (follows_) {
    for (const plan::NodePtr& way : std::span(ready_->draft().roots).subspan(1))
      add_links({way}, resource, result);
    return result;
  }
  const LinkPlans links = plan_links(planning_, resource, page, counted_);
  run_.let_count(links.counting);
  for (const Links& way : links.ways) add_links(way, resource, result);
  run_.let_count({});
  return result;
}

void Describer::describe(const std::vector<Value>& resources, const TakeQuad& take) {
  for (const Value& resource : resources)
    engine_.graph().require_sources_for(resource.get(), nullptr, nullptr);
  follows_ = resources.size() == 1 && follow_plan_for(*resources[0], Extent::whole);
  add_own_triples(resources, take);
  for (const Value& resource : resources) {
    Graph stated;
    add_stated(*resource, stated);
    for (const Graph::Entry& entry : stated.entries()) {
      if (entry[Graph::graph] == Graph::default_graph) take(stated.quad(entry));
    }
  }
  each_triple(search_for(1), object_variable, {resources.begin(), resources.end()},
              [&](const eval::Solution& triple) {
                if (!triple[predicate_variable]->is(rdf::type)) take(triple_of(triple));
              });
  follows_ = false;
}

void Describer::each_triple(const Search& search, sparql::Variable place,
                            const exec::TermSet<Value>& terms, const Visit& visit) {
  if (terms.empty()) return;
  const exec::Emit emit = [&](eval::Solution& triple) {
    if (terms.contains(triple[place])) visit(triple);
    return true;
  };
  if (search.narrowed) run_.run(*search.narrowed, {}, emit);
  if (!search.seeded) return;
  const exec::Seed seed(place, {terms.begin(), terms.end()}, engine_.index());
  run_.run(*search.seeded, {&seed}, emit);
}

// A row and its cells come from one statement. After a merge it may also have cells of another row,
// or ones that a key has named.
void Describer::add_own_triples(const std::vector<Value>& resources, const TakeQuad& take) {
  const exec::TermSet<Value> wanted = with_fragments(engine_, resources);
  exec::TermSet<Value> cells;
  each_triple(search_for(0), subject_variable, wanted, [&](const eval::Solution& triple) {
    take(triple_of(triple));
    const Value& object = triple[object_variable];
    if (!engine_.graph().reasoning.affects_data() || wanted.contains(object)) return;
    const std::optional<mapping::NodeMatch> match = engine_.index().match(*object);
    if (match && (match->kind->cell_of || match->kind->of_key)) cells.insert(object);
  });
  each_triple({nullptr, any_triple_}, subject_variable, cells, [&](const eval::Solution& triple) {
    if (triple[object_variable]->is_literal() || triple[predicate_variable]->is(rdf::type))
      take(triple_of(triple));
  });
}

void Describer::add_links(const Links& links, const rdf::Term& target, Page& to) {
  Value last;
  std::uint64_t rows = 0;
  run_.run(*links.node, {}, [&](eval::Solution& link) {
    if (link[predicate_variable]->is(rdf::type)) return true;
    if (!exec::ByTerm()(last, link[subject_variable])) ++rows;
    last = link[subject_variable];
    if (rows > links.skipped + page_size) {
      to.has_more = true;
      return false;
    }
    if (rows > links.skipped) to.graph.add({*last, *link[predicate_variable], target});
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
