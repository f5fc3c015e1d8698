#include "wrapper/store/closure.hpp"

#include <algorithm>

#include "ak/logic/consequences.hpp"
#include "ak/logic/facts.hpp"
#include "ak/logic/omissions.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/graph/entailing.hpp"

namespace cw::store {
namespace {

using rdf::Graph;

// Every axiom needs some place, since one without is taken for a generated Schema's.
constexpr std::string_view stored_before = "\1";

// Such an axiom yields no facts, but is far from lost here: it shapes the tables.
bool is_about_a_constraint(const std::string& warning) {
  using namespace ak::omitted;
  return std::ranges::any_of(std::array{existential, alternatives, enumeration, disjointness,
                                        negation, maximum, single_literal, data_range, denial},
                             [&](std::string_view reason) { return has_text(warning, reason); });
}

Hierarchy hierarchy_of(const ak::Translation& translation) {
  Hierarchy hierarchy;
  const Graph& graph = translation.hierarchy;
  for (const auto& [below, predicate, above, name] : graph.entries()) {
    if (graph.term(predicate).is(rdfs::sub_class_of))
      hierarchy.classes[graph.term(below).text].insert(graph.term(above).text);
  }
  for (const auto& [property, steps] : translation.program.superproperties) {
    std::vector<owl::Role>& above = hierarchy.properties[property];
    for (const auto& step : steps) above.push_back(step.thing);
    std::ranges::sort(above);
  }
  return hierarchy;
}

std::set<std::string> merging_properties(const ak::Program& program) {
  std::set<std::string> properties;
  for (const ak::Functionality& limit : program.functionalities)
    properties.insert(limit.role.property);
  for (const ak::Key& key : program.keys) {
    for (const owl::Role& role : key.roles) properties.insert(role.property);
  }
  return properties;
}

// Every name is from outside, so the least IRI is kept and a key gives none.
ak::EntailOptions options_for_stored() {
  static const LiveGraph no_view;
  ak::EntailOptions options = entail_options(no_view);
  options.rank = [](const rdf::Term& name) { return ak::Rank(name.is_blank() ? 1 : 0, name.text); };
  options.keeps_auxiliaries = false;
  return options;
}

// Of the triples that name an individual by a former name, only `same` are shown.
void mark_superseded(Closure& closure, const Graph& same) {
  const Graph& graph = closure.graph;
  const auto look_at = [&](const rdf::Term& term, Graph::Place place) {
    const std::optional<Graph::Id> id = graph.find(term);
    for (const std::uint32_t use : id ? graph.uses(*id, place) : std::span<const std::uint32_t>()) {
      const Graph::Entry& entry = graph.entries()[use];
      // A class keeps its name, whatever becomes of the individual of that name.
      if (place == Graph::object && graph.term(entry[Graph::predicate]).is(rdf::type)) continue;
      if (closure.status[use] == Status::stated && ak::is_fact(graph, entry) &&
          !same.find(graph.quad(entry)))
        closure.status[use] = Status::superseded;
    }
  };
  look_at(rdf::iri(owl::same_as), Graph::predicate);
  for (const auto& [former, kept] : closure.kept) {
    look_at(former, Graph::subject);
    look_at(former, Graph::object);
  }
}

}  // namespace

Closure close(Graph stated, const ak::PlaceOf& place_of, const Warn& warn) {
  const ak::Translation translation = ak::translate(
      stated,
      [&](const rdf::Quad& quad) {
        const std::string place = place_of(quad);
        return place.empty() ? std::string(stored_before) : place;
      },
      [&](const std::string& line) {
        if (!line.starts_with(stored_before) && !is_about_a_constraint(line)) warn(line);
      });
  Closure closure{std::move(stated),
                  {},
                  hierarchy_of(translation),
                  {},
                  merging_properties(translation.program)};
  closure.status.assign(closure.graph.entries().size(), Status::stated);
  Graph same;
  closure.kept = ak::consequences(
      translation.program, closure.graph, options_for_stored(), [&](const Graph& part) {
        closure.graph.add(part);
        const std::optional<Graph::Id> same_as = part.find(rdf::iri(owl::same_as));
        if (!same_as) return;
        for (const std::uint32_t use : part.uses(*same_as, Graph::predicate))
          same.add(part.quad(part.entries()[use]));
      });
  closure.graph.add(translation.hierarchy);
  closure.status.resize(closure.graph.entries().size(), Status::inferred);
  mark_superseded(closure, same);
  return closure;
}

}  // namespace cw::store
