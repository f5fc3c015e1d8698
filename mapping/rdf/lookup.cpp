#include "mapping/rdf/lookup.hpp"

namespace cw::rdf {
namespace {

std::span<const std::uint32_t> uses_as_subject(const Graph& graph, const Term& term) {
  const std::optional<Graph::Id> id = graph.find(term);
  return id ? graph.uses(*id, Graph::subject) : std::span<const std::uint32_t>();
}

}  // namespace

std::vector<Quad> quads_about(const Graph& graph, const Term& subject) {
  std::vector<Quad> quads;
  for (const std::uint32_t use : uses_as_subject(graph, subject))
    quads.push_back(graph.quad(graph.entries()[use]));
  return quads;
}

std::vector<Term> objects_of(const Graph& graph, const Term& subject, std::string_view predicate) {
  std::vector<Term> objects;
  for (const std::uint32_t use : uses_as_subject(graph, subject)) {
    const Graph::Entry& entry = graph.entries()[use];
    if (graph.term(entry[Graph::predicate]).is(predicate))
      objects.push_back(graph.term(entry[Graph::object]));
  }
  return objects;
}

}  // namespace cw::rdf
