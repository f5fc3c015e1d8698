// What the graph says about a resource: the triples that have it as subject or object, and those of
// its fragments, such as a row's cells, since a client never sends the fragment.
#pragma once

#include "wrapper/exec/run.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::query {

// How many rows refer to an IRI on one page, for each foreign key.
constexpr std::uint64_t page_size = 1000;

struct Page {
  rdf::Graph graph;
  bool has_more = false;
};

using TakeQuad = std::function<void(const rdf::Quad&)>;

// Orders the rows of variable 0 by the raw key, which an index has in order.
void sort_by_subject(plan::Block& block);

class Describer {
 public:
  Describer(const Engine& engine, exec::Control& control);

  // Pages after the first have only further links to it.
  Page describe(const std::string& iri, std::uint64_t page);
  // All of them together and unpaged. A triple may come twice.
  void describe(const std::vector<eval::Value>& resources, const TakeQuad& take);
  // Only what the databases have a say in, about these and their cells.
  void add_own_triples(const std::vector<eval::Value>& resources, const TakeQuad& take);

  const scan::Misfits& misfits() { return run_.misfits(); }

 private:
  void each_triple(sparql::Variable place, const exec::TermSet<eval::Value>& terms,
                   const std::function<void(const eval::Solution&)>& visit);
  void add_stated(const rdf::Term& resource, rdf::Graph& to) const;
  void add_links(plan::Plan branch, const rdf::Term& target, std::uint64_t page, Page& to);

  const Engine& engine_;
  plan::Planning planning_;
  exec::Run run_;
  plan::NodePtr any_triple_;
  plan::Shapes counted_;
};

}  // namespace cw::query
