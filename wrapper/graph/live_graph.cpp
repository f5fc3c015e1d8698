#include "wrapper/graph/live_graph.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"

namespace cw {

std::string LiveGraph::label(size_t relation) const {
  const std::string table = view.relations[relation].table.label();
  return sources.size() > 1 ? source_of(relation).name() + "/" + table : table;
}

void LiveGraph::require_sources_for(const rdf::Term* subject, const rdf::Term* predicate,
                                    const rdf::Term* object) const {
  for (const Absence& absence : absences) {
    if (absence.bears_on(*this, subject, predicate, object)) absence.refuse(*this);
  }
}

void LiveGraph::require_sources_for(size_t relation) const {
  for (const Absence& absence : absences) {
    if (absence.bears_on(relation)) absence.refuse(*this);
  }
}

bool LiveGraph::shows_table(size_t relation) const {
  const mapping::Relation& own = view.relations[relation];
  return view.sources[own.source].has_view && own.table.query.empty();
}

std::string LiveGraph::place_of(const rdf::Quad& quad) const {
  const std::optional<rdf::Graph::Entry> entry = knowledge.find(quad);
  return entry ? places.at(*entry) : "";
}

bool LiveGraph::is_in_files(const rdf::Quad& quad) const {
  return knowledge.find(quad) ||
         std::ranges::any_of(view.sources, [&](const mapping::SourceSchema& source) {
           return source.schema.find(quad).has_value();
         });
}

rdf::Graph LiveGraph::schemas() const {
  rdf::Graph graph;
  for (const mapping::SourceSchema& source : view.sources) graph.add(source.schema);
  return graph;
}

rdf::Graph LiveGraph::knowledge_ontology() const {
  rdf::Graph graph;
  const rdf::Term ontology = rdf::iri(mapping::Names(base).knowledge());
  graph.add(ontology, rdf::type, rdf::iri(owl::ontology));
  for (const mapping::SourceSchema& source : view.sources) {
    if (source.has_view) graph.add(ontology, owl::imports, rdf::iri(source.names.schema()));
  }
  if (!data_only) graph.add(knowledge);
  for (const rdf::Graph::Entry& entry : stated.entries()) {
    if (const rdf::Quad quad = stated.quad(entry); !is_in_files(quad)) graph.add(quad);
  }
  return graph;
}

}  // namespace cw
