#include "mapping/store/design/ontology_part.hpp"

#include "drivers/base/text.hpp"
#include "mapping/owl/axioms.hpp"
#include "mapping/rdf/built_in.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::store {
namespace {

using rdf::Graph;

// Such an axiom has an individual for its subject.
bool is_assertion(const rdf::Term& predicate, const rdf::Term& object) {
  return predicate.is(rdf::type) ? object.is_blank()
                                 : owl::local_name(predicate.text) == "differentFrom";
}

}  // namespace

bool is_axiom(const rdf::Term& predicate, const rdf::Term& object) {
  if (!predicate.is(rdf::type)) {
    return predicate.text.starts_with(owl::ns)
               ? !predicate.is(owl::same_as)
               : is_one_of(predicate.text,
                           {rdfs::sub_class_of, rdfs::sub_property_of, rdfs::domain, rdfs::range});
  }
  if (!object.is_iri() || !rdf::is_built_in(object.text)) return object.is_blank();
  const std::string_view name = owl::local_name(object.text);
  return object.text.starts_with(owl::ns) ? !is_one_of(name, {"Thing", "NamedIndividual"})
                                          : is_one_of(name, {"Class", "Datatype", "Property"});
}

std::vector<bool> ontology_part(const Graph& graph,
                                const std::function<bool(const Graph::Entry&)>& placed) {
  std::vector<bool> chosen(graph.entries().size());
  std::vector<bool> described(graph.term_count());
  std::vector<Graph::Id> pending;
  const auto describe = [&](Graph::Id id) {
    if (!described[id]) pending.push_back(id);
    described[id] = true;
  };
  for (size_t i = 0; i < chosen.size(); ++i) {
    const auto [subject, predicate, object, name] = graph.entries()[i];
    if (name != Graph::default_graph || !is_axiom(graph.term(predicate), graph.term(object)))
      continue;
    chosen[i] = true;
    if (!is_assertion(graph.term(predicate), graph.term(object))) describe(subject);
    if (graph.term(object).is_blank()) describe(object);
  }
  while (!pending.empty()) {
    const Graph::Id subject = pending.back();
    pending.pop_back();
    for (const std::uint32_t use : graph.uses(subject, Graph::subject)) {
      const Graph::Entry& entry = graph.entries()[use];
      if (entry[Graph::graph] != Graph::default_graph ||
          graph.term(entry[Graph::predicate]).is(owl::same_as) || placed(entry))
        continue;
      chosen[use] = true;
      if (graph.term(entry[Graph::object]).is_blank()) describe(entry[Graph::object]);
    }
  }
  return chosen;
}

}  // namespace cw::store
