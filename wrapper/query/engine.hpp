// A live graph, with what is worked out once for all the queries on it.
#pragma once

#include <mutex>

#include "wrapper/plan/node.hpp"
#include "wrapper/query/reuse/lifter.hpp"
#include "wrapper/query/reuse/plan_cache.hpp"

namespace cw::query {

struct Options {
  bool pushdown = true;
  size_t memory = size_t{1} << 30U;
};

class Engine {
 public:
  Engine(std::shared_ptr<const LiveGraph> graph, const Options& options);

  const LiveGraph& graph() const { return *graph_; }
  const plan::RuleIndex& index() const { return index_; }
  const Options& options() const { return options_; }

  // The graph's own prefixes, and the well-known ones that don't clash with them.
  const rdf::Prefixes& prefixes() const { return prefixes_; }

  const Lifter& lifter() const;
  PlanCache& plans() const { return plans_; }

  // The pattern ?s ?p ?o, as the variables 0, 1 and 2 of `any_triple_query`, over the databases.
  static sparql::Query any_triple_query();
  // With the query that has all the variables of its plan. Null if it depends on names that may
  // change, and has to be planned each time.
  const std::pair<plan::NodePtr, sparql::Query>& any_triple() const;

  // The stated IRIs that are `document` or a fragment of it.
  std::span<const rdf::Graph::Id> stated_in(std::string_view document) const;

 private:
  std::shared_ptr<const LiveGraph> graph_;
  Options options_;
  plan::RuleIndex index_;
  rdf::Prefixes prefixes_;
  mutable std::once_flag surveyed_;
  mutable std::unique_ptr<Lifter> lifter_;
  mutable PlanCache plans_;
  mutable std::once_flag planned_;
  mutable std::pair<plan::NodePtr, sparql::Query> any_triple_;
  mutable std::once_flag indexed_;
  mutable std::map<std::string_view, std::vector<rdf::Graph::Id>> stated_by_document_;
};

inline std::string_view document_of(std::string_view iri) {
  return iri.substr(0, iri.find('#'));
}

}  // namespace cw::query
