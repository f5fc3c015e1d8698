// The stated triples with all that follows from them, by the reasoning that knowledge files get.
#pragma once

#include "ak/logic/translate.hpp"
#include "mapping/store/design/concepts.hpp"
#include "mapping/store/own_tables.hpp"

namespace cw::store {

struct Closure {
  rdf::Graph graph;            // the stated triples come first
  std::vector<Status> status;  // of each of its entries
  Hierarchy hierarchy;
  std::map<rdf::Term, rdf::Term> kept;  // for each name that gives way to another
  std::set<std::string> merging;        // the properties by which individuals can be the same
};

// `warn` hears of the axioms that have a place and get less than their full effect.
Closure close(rdf::Graph stated, const ak::PlaceOf& place_of, const Warn& warn);

}  // namespace cw::store
