#include "wrapper/query/engine.hpp"

#include "wrapper/plan/patterns/patterns.hpp"

namespace cw::query {

Engine::Engine(std::shared_ptr<const LiveGraph> graph, const Options& options)
    : graph_(std::move(graph)), options_(options), index_(*graph_), prefixes_(graph_->prefixes) {
  prefixes_.insert({{"dc", "http://purl.org/dc/elements/1.1/"},
                    {"dcterms", "http://purl.org/dc/terms/"},
                    {"foaf", "http://xmlns.com/foaf/0.1/"},
                    {"skos", "http://www.w3.org/2004/02/skos/core#"},
                    {"schema", "https://schema.org/"},
                    {"prov", "http://www.w3.org/ns/prov#"},
                    {"void", "http://rdfs.org/ns/void#"}});
  if (!graph_->view.sources.empty())
    prefixes_.emplace("", graph_->view.sources[0].names.cross_namespace());
}

const Lifter& Engine::lifter() const {
  std::call_once(surveyed_, [&] { lifter_ = std::make_unique<Lifter>(index_); });
  return *lifter_;
}

sparql::Query Engine::any_triple_query() {
  return {.variables = {{"s"}, {"p"}, {"o"}}};
}

const std::pair<plan::NodePtr, sparql::Query>& Engine::any_triple() const {
  std::call_once(planned_, [&] {
    plan::Planning planning(index_, any_triple_query(), options_.pushdown);
    bool lasts = true;
    planning.kept_name = [&](const rdf::Term& name) {
      const std::optional<rdf::Term> kept = graph_->reasoning.lasting_name(name);
      lasts = lasts && kept;
      return kept.value_or(name);
    };
    const plan::NodePtr node = plan::to_node(planning, plan::unfold_live(planning, {0U, 1U, 2U}));
    any_triple_ = {lasts ? node : nullptr, planning.query};
  });
  return any_triple_;
}

std::span<const rdf::Graph::Id> Engine::stated_in(std::string_view document) const {
  std::call_once(indexed_, [&] {
    for (rdf::Graph::Id id = 0; id < graph_->stated.term_count(); ++id) {
      const rdf::Term& term = graph_->stated.term(id);
      if (term.is_iri()) stated_by_document_[document_of(term.text)].push_back(id);
    }
  });
  const auto found = stated_by_document_.find(document);
  return found == stated_by_document_.end() ? std::span<const rdf::Graph::Id>() : found->second;
}

}  // namespace cw::query
