// What the graph says about a resource: the triples that have it as subject or object, and those of
// its fragments, such as a row's cells, since a client never sends the fragment.
#pragma once

#include "wrapper/exec/run.hpp"
#include "wrapper/query/description_plans.hpp"

namespace cw::query {

struct Page {
  rdf::Graph graph;
  bool has_more = false;
};

using TakeQuad = std::function<void(const rdf::Quad&)>;

class Describer {
 public:
  Describer(const Engine& engine, exec::Control& control);

  // Pages after the first have only further links to it.
  Page describe(const std::string& iri, std::uint64_t page);
  // The same, for a request that reads nothing else. Rows of one table then share a plan.
  Page describe_alone(const std::string& iri, std::uint64_t page);
  // All of them together and unpaged. A triple may come twice.
  void describe(const std::vector<eval::Value>& resources, const TakeQuad& take);
  // Only what the databases have a say in, about these and their cells.
  void add_own_triples(const std::vector<eval::Value>& resources, const TakeQuad& take);

  const scan::Misfits& misfits() { return run_.misfits(); }

 private:
  using Visit = std::function<void(const eval::Solution&)>;

  // Returns whether there is a plan for all such resources, which the run then follows.
  bool follow_plan_for(const rdf::Term& resource, Extent extent);
  // Which of that plan's searches it is, or else a search of the whole graph.
  Search search_for(size_t index) const;
  void each_triple(const Search& search, sparql::Variable place,
                   const exec::TermSet<eval::Value>& terms, const Visit& visit);
  void add_stated(const rdf::Term& resource, rdf::Graph& to) const;
  void add_links(const Links& links, const rdf::Term& target, Page& to);

  const Engine& engine_;
  exec::Control& control_;
  eval::Arguments arguments_;
  ReadyPlanPtr ready_;
  plan::Planning planning_;
  exec::Run run_;
  plan::NodePtr any_triple_;
  plan::Shapes counted_;
  bool follows_ = false;  // `ready_`, for the resource in hand
};

}  // namespace cw::query
