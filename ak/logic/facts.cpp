#include "ak/logic/facts.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using rdf::Graph;

// Its name within the vocabularies in which axioms are written; else empty.
std::string_view built_in_name(const rdf::Term& term) {
  for (const std::string_view space : {rdf::ns, rdfs::ns, owl::ns}) {
    if (term.is_iri() && term.text.starts_with(space))
      return std::string_view(term.text).substr(space.size());
  }
  return {};
}

}  // namespace

bool is_fact(const Graph& graph, const Graph::Entry& entry) {
  if (entry[Graph::graph] != Graph::default_graph) return false;
  const rdf::Term& property = graph.term(entry[Graph::predicate]);
  if (property.is(rdf::type))
    return is_one_of(built_in_name(graph.term(entry[Graph::object])),
                     {"", "NamedIndividual", "Thing"});
  return is_one_of(built_in_name(property), {"", "label", "comment", "seeAlso", "isDefinedBy",
                                             "member", "value", "sameAs", "differentFrom"});
}

Graph facts_of(const Graph& graph, const Program& program) {
  Graph facts;
  for (const Graph::Entry& entry : graph.entries()) {
    if (is_fact(graph, entry)) facts.add(graph.quad(entry));
  }
  for (const rdf::Quad& fact : program.facts) facts.add(fact);
  return facts;
}

}  // namespace cw::ak
