// Knows a document's blank nodes again by what is said of them, whatever their labels.
#pragma once

#include "mapping/rdf/read/document.hpp"

namespace cw::store {

// Blank nodes that statements link to each other, and to no other.
struct Cluster {
  std::vector<std::string> labels;
  // Of its statements, with each node's place in `labels` for its label. Clusters that are not
  // isomorphic differ in it, and those that are agree in it unless they are highly symmetric.
  std::uint64_t shape = 0;
  bool has_axiom = false;
};

std::vector<Cluster> clusters_of(const std::vector<rdf::Statement>& statements);

}  // namespace cw::store
