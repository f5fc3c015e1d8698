#include "wrapper/graph/live_graph.hpp"

#include "mapping/rdf/vocabulary.hpp"

namespace cw {

std::string LiveGraph::label(size_t relation) const {
  const std::string table = view.relations[relation].table.label();
  return sources.size() > 1 ? source_of(relation).name() + "/" + table : table;
}

std::string LiveGraph::place_of(const rdf::Quad& quad) const {
  const std::optional<rdf::Graph::Entry> entry = knowledge.find(quad);
  return entry ? places.at(*entry) : "";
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
    graph.add(ontology, owl::imports, rdf::iri(source.names.schema()));
  }
  graph.add(knowledge);
  return graph;
}

}  // namespace cw
