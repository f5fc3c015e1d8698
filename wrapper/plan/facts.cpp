#include "wrapper/plan/facts.hpp"

#include <algorithm>

namespace cw::plan {
namespace {

using rdf::Graph;

// In a merge, a triple counts in the first graph that has it.
bool counts(const Graph& stated, const Facts& facts, Graph::Entry entry) {
  const Graph::Id own = entry[Graph::graph];
  for (const Graph::Id graph : facts.graphs) {
    if (graph == own) return true;
    entry[Graph::graph] = graph;
    if (stated.contains(entry)) return false;
  }
  return false;
}

bool repeats_agree(const sparql::Triple& triple, const Graph::Entry& entry) {
  const auto places = places_of(triple);
  for (size_t i = 0; i < 3; ++i) {
    const size_t next = (i + 1) % 3;
    if (entry[i] != entry[next] && *places[i] == *places[next]) return false;
  }
  return true;
}

}  // namespace

bool for_each_fact(const RuleIndex& index, const Facts& facts,
                   const std::function<bool(const Graph::Entry&)>& visit, Variable variable,
                   const rdf::Term* value) {
  const Graph& stated = *facts.source->graph;
  std::array<std::optional<Graph::Id>, 3> wanted;
  std::optional<std::span<const std::uint32_t>> fewest;
  if (facts.graphs.size() == 1 && facts.graphs[0] != Graph::default_graph)
    fewest = stated.uses(facts.graphs[0], Graph::graph);
  for (size_t i = 0; i < 3; ++i) {
    const sparql::Node& place = *places_of(facts.triple)[i];
    const rdf::Term* term = std::get_if<rdf::Term>(&place);
    if (term == nullptr && std::get<Variable>(place) == variable) term = value;
    if (term == nullptr) continue;
    const std::optional<Graph::Id> id = wanted[i] = stated.find(*term);
    if (!id) return true;
    const auto uses = stated.uses(*id, static_cast<Graph::Place>(i));
    if (!fewest || uses.size() < fewest->size()) fewest = uses;
  }
  const auto offer = [&](const Graph::Entry& entry) {
    for (size_t i = 0; i < 3; ++i) {
      if (wanted[i].value_or(entry[i]) != entry[i]) return true;
    }
    const std::vector<Shape>& shapes = facts.source->shapes;
    if (facts.ends && *facts.ends != renamed_ends(index, shapes[entry[Graph::subject]],
                                                  shapes[entry[Graph::object]]))
      return true;
    return !counts(stated, facts, entry) || !repeats_agree(facts.triple, entry) ||
           index.is_shadowed(*facts.source, entry) != facts.shadowed || visit(entry);
  };
  if (!fewest) return std::ranges::all_of(stated.entries(), offer);
  return std::ranges::all_of(*fewest,
                             [&](std::uint32_t use) { return offer(stated.entries()[use]); });
}

NodePtr make_facts(const RuleIndex& index, Facts facts) {
  Node node{.rows = 0};
  std::array<Shapes, 3> shapes;
  for_each_fact(index, facts, [&](const Graph::Entry& entry) {
    for (size_t i = 0; i < 3; ++i) shapes[i].insert(facts.source->shapes[entry[i]]);
    ++node.rows;
    return true;
  });
  if (node.rows == 0) return nullptr;
  for (size_t i = 0; i < 3; ++i) {
    const auto* variable = std::get_if<Variable>(places_of(facts.triple)[i]);
    if (variable == nullptr) continue;
    node.variables.insert(*variable);
    node.shapes[*variable] = std::move(shapes[i]);
  }
  node.certain = node.narrowable = node.variables;
  node.op = std::move(facts);
  return make_node(std::move(node));
}

}  // namespace cw::plan
