// Numbered triples that grow in rounds, with one number for all the names of an individual.
#pragma once

#include <array>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "tests/support/graphs.hpp"

namespace cw::test {

class TripleStore {
 public:
  using Id = size_t;
  using Ids = std::vector<Id>;
  using Pairs = std::set<std::pair<Id, Id>>;

  Id id(const rdf::Term& term);
  const rdf::Term& term(Id id) const { return terms_[id]; }

  // These two take effect at the next commit. Neither makes a statement about a literal.
  void add(Id subject, Id predicate, Id object);
  void equate(Id a, Id b);
  bool commit();  // whether anything was new

  const Pairs& pairs(Id predicate) { return forward_[predicate]; }
  bool has(Id subject, Id predicate, Id object);
  Ids objects(Id subject, Id predicate) { return seconds(forward_[predicate], subject); }
  Ids subjects(Id predicate, Id object) { return seconds(backward_[predicate], object); }

  Graph graph() const;                                     // with one name for each individual
  std::map<rdf::Term, std::set<rdf::Term>> names() const;  // all, by that one

 private:
  static Ids seconds(const Pairs& pairs, Id first);
  Id leader(Id id) const;

  std::map<rdf::Term, Id> ids_;
  std::vector<rdf::Term> terms_;
  Ids merged_into_;
  bool has_merged_ = false;
  std::vector<std::array<Id, 3>> pending_;
  std::map<Id, Pairs> forward_;
  std::map<Id, Pairs> backward_;
};

}  // namespace cw::test
