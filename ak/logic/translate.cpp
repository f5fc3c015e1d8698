#include "ak/logic/translate.hpp"

#include <algorithm>

#include "ak/logic/hierarchy.hpp"
#include "ak/logic/rules.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using owl::Axiom;
using rdf::Graph;

// Rules over these would change the axioms themselves, or speak of all pairs of individuals.
bool is_reserved(const Role& role) {
  const std::string_view name = role.property;
  if (name.starts_with(owl::ns)) {
    return !is_one_of(owl::local_name(name), {"versionInfo", "deprecated", "priorVersion",
                                              "backwardCompatibleWith", "incompatibleWith"});
  }
  return is_one_of(
      name, {rdf::type, rdfs::sub_class_of, rdfs::sub_property_of, rdfs::domain, rdfs::range});
}

bool uses_reserved(const owl::ClassExpression& expression) {
  return is_reserved(expression.role) || std::ranges::any_of(expression.parts, uses_reserved);
}

bool is_below_top_property(const Axiom& axiom) {
  if (axiom.kind != Axiom::Kind::subproperty) return false;
  const std::string& above = axiom.roles[1].property;
  return above.starts_with(owl::ns) &&
         is_one_of(owl::local_name(above), {"topObjectProperty", "topDataProperty"});
}

void set_aside_unusable(owl::Ontology& ontology, const Graph& graph, const PlaceOf& place_of,
                        Omissions& omissions) {
  for (const auto& [triple, reason] : ontology.faults) {
    const rdf::Quad quad = graph.quad(triple);
    const std::string text = join(
        {owl::describe(quad.subject), owl::describe(quad.predicate), owl::describe(quad.object)},
        " ");
    omissions.add({place_of(quad), text}, "it has no effect, because " + reason);
  }
  std::erase_if(ontology.axioms, [&](const Axiom& axiom) {
    if (std::ranges::none_of(axiom.roles, is_reserved) &&
        std::ranges::none_of(axiom.classes, uses_reserved))
      return false;
    if (!is_below_top_property(axiom))
      omissions.add({place_of(graph.quad(axiom.triple)), describe(axiom)}, omitted::reserved);
    return true;
  });
}

// The first place where a knowledge file speaks of the class; empty if none does.
std::string place_of_class(const std::string& name, const Graph& graph, const PlaceOf& place_of) {
  const std::optional<Graph::Id> id = graph.find(rdf::iri(name));
  if (!id) return {};
  for (const Graph::Place side : {Graph::subject, Graph::object}) {
    for (const std::uint32_t use : graph.uses(*id, side)) {
      std::string place = place_of(graph.quad(graph.entries()[use]));
      if (!place.empty()) return place;
    }
  }
  return {};
}

std::string first_place(const owl::Ontology& ontology, const Graph& graph,
                        const PlaceOf& place_of) {
  for (const Axiom& axiom : ontology.axioms) {
    std::string place = place_of(graph.quad(axiom.triple));
    if (!place.empty()) return place;
  }
  return {};
}

void note_limits(const Classification& classification, const owl::Ontology& ontology,
                 const Graph& graph, const PlaceOf& place_of, Omissions& omissions) {
  // The Schema alone is satisfiable, so a knowledge file is the cause even if it names no such
  // class.
  std::optional<std::string> fallback;
  const auto or_fallback = [&](const std::string& place) {
    if (!place.empty()) return place;
    if (!fallback) fallback = first_place(ontology, graph, place_of);
    return *fallback;
  };
  for (const Classification::Class& entry : classification.classes) {
    if (!entry.is_unsatisfiable) continue;
    omissions.add({or_fallback(place_of_class(entry.name, graph, place_of)),
                   std::string(owl::local_name(entry.name)) + " is unsatisfiable"},
                  "the axioms allow it no member, and it is not put below every class");
  }
  if (classification.is_cut_short) {
    omissions.add({or_fallback({}), "classification stopped early"},
                  "the axioms are too tangled, so the hierarchy may lack some of what follows");
  }
}

}  // namespace

Translation translate(const Graph& graph, const PlaceOf& place_of, const Warn& warn,
                      const Data& data) {
  Omissions omissions;
  owl::Ontology ontology = owl::read_axioms(graph);
  set_aside_unusable(ontology, graph, place_of, omissions);
  Translation result{stated_rules(ontology, graph, place_of, data, omissions)};
  const Classification classification = classify(ontology.axioms, graph);
  result.hierarchy = apply_classification(classification, result.program);
  note_limits(classification, ontology, graph, place_of, omissions);
  omissions.report(warn);
  return result;
}

}  // namespace cw::ak
