// Reads the graph a screenful at a time, and tells what the databases give from what is inferred.
#pragma once

#include "wrapper/query/describe.hpp"

namespace cw::query {

// Its blank nodes keep their labels for as long as `control` keeps its snapshots.
class Browser {
 public:
  Browser(const Engine& engine, exec::Control& control);

  // Of the triples with this property and object. Rows come in the order of their keys.
  std::vector<rdf::Term> subjects(const rdf::Term& property, const rdf::Term& object,
                                  std::uint64_t skip, size_t count);
  // The triples with this property and one of these subjects. One may come twice.
  void values(const std::set<rdf::Term>& subjects, const rdf::Term& property, const TakeQuad& take);
  // Those of these triples of the graph that no file states and no rule of the view gives.
  std::set<rdf::Quad> inferred_among(const std::vector<rdf::Quad>& triples);

  rdf::Term kept_name(const rdf::Term& name) { return run_.kept_name(name); }

 private:
  bool may_be_inferred(const rdf::Quad& triple) const;
  void run_for(const std::set<rdf::Term>& subjects, const rdf::Term& property, plan::Plan plan,
               const TakeQuad& take);

  const LiveGraph& graph_;
  plan::Planning planning_;
  exec::Run run_;
};

}  // namespace cw::query
