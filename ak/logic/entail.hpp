// Runs a program over triples in memory, to its fixpoint, with equality.
#pragma once

#include <functional>

#include "ak/logic/program.hpp"
#include "mapping/rdf/graph.hpp"

namespace cw::ak {

// Of several names for one individual, the one of least rank is kept, and among equals the least.
using Rank = std::pair<int, std::string>;
constexpr int rank_of_key_names = 1;

struct EntailOptions {
  std::function<bool(const DataRange&, const rdf::Term& literal)> is_in_range;
  std::function<Rank(const rdf::Term&)> rank;
  // If not empty, each member of a key's class that has all the key's values is also called
  // BASE@Name/value;value, with the values made safe for an IRI.
  std::string key_base;
  // Told of memory as it is taken, and also with 0 now and then. It may throw to end the work.
  std::function<void(size_t bytes)> grow;
  // For a caller that goes on to apply the program to other facts.
  bool keeps_auxiliaries = false;
};

struct Entailment {
  // The facts and all that follows, with each individual under its kept name alone. Each other name
  // that was in the facts has owl:sameAs to that, and there is no other owl:sameAs.
  rdf::Graph graph;
  std::map<rdf::Term, rdf::Term> kept;  // for each name that is not, key names included
};

// Triples in named graphs, and those that the program has no use for, pass through; only the
// default graph's are renamed. No literal becomes a subject.
Entailment entail(const Program& program, const rdf::Graph& facts, const EntailOptions& options);

}  // namespace cw::ak
