#include "wrapper/http/routes/void.hpp"

#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::http {
namespace {

constexpr std::string_view void_space = "http://rdfs.org/ns/void#";
constexpr std::string_view title = "http://purl.org/dc/terms/title";

std::string term(std::string_view name) {
  return std::string(void_space).append(name);
}

}  // namespace

rdf::Graph describe_datasets(const LiveGraph& graph, const std::string& origin) {
  rdf::Graph result;
  const rdf::Term document = rdf::iri(origin + "/.well-known/void");
  result.add(document, rdf::type, rdf::iri(term("DatasetDescription")));
  std::vector<rdf::Term> datasets;
  for (const mapping::SourceSchema& source : graph.view.sources) {
    const rdf::Term& dataset =
        datasets.emplace_back(rdf::iri(document.text + "#" + rdf::iri_safe(source.name)));
    result.add(document, "http://xmlns.com/foaf/0.1/topic", dataset);
    result.add(dataset, rdf::type, rdf::iri(term("Dataset")));
    result.add(dataset, title, rdf::literal(mended_utf8(source.name)));
    result.add(dataset, term("uriSpace"), rdf::literal(source.names.base()));
    result.add(dataset, term("uriLookupEndpoint"), rdf::iri(origin + "/resource?iri="));
    result.add(dataset, term("sparqlEndpoint"), rdf::iri(origin + "/sparql"));
    result.add(dataset, term("vocabulary"), rdf::iri(source.names.schema()));
  }
  size_t partitions = 0;
  for (const mapping::Rule& rule : graph.view.rules) {
    const rdf::Term* type = mapping::class_of(rule);
    if (type == nullptr || rule.logical_table) continue;
    const mapping::Relation& relation = graph.view.relations[rule.relation];
    const rdf::Term rows = rdf::iri(graph.view.sources[relation.source].names.rows(relation.table));
    const rdf::Term partition = rdf::blank("p" + std::to_string(++partitions));
    result.add(datasets[relation.source], term("dataDump"), rows);
    result.add(datasets[relation.source], term("classPartition"), partition);
    result.add(partition, term("class"), *type);
    result.add(partition, term("dataDump"), rows);
  }
  return result;
}

rdf::Prefixes void_prefixes(const LiveGraph& graph) {
  rdf::Prefixes prefixes = graph.view.prefixes;
  prefixes["void"] = void_space;
  prefixes["dcterms"] = "http://purl.org/dc/terms/";
  prefixes["foaf"] = "http://xmlns.com/foaf/0.1/";
  return prefixes;
}

}  // namespace cw::http
