// The searches behind the comparisons of graphs.hpp, over quads turned into numbers.
#pragma once

#include <array>
#include <set>
#include <unordered_map>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::test {

// Blank nodes are negative, other terms positive, and the default graph is 0.
using Row = std::array<int, 4>;
using Rows = std::vector<Row>;

class Numbering {
 public:
  Rows rows(const std::set<rdf::Quad>& graph);
  rdf::Quad quad(const Row& row) const;

 private:
  int number(const rdf::Term& term);

  std::unordered_map<rdf::Term, int, rdf::TermHash> numbers_;
  std::vector<const rdf::Term*> terms_;
};

// A connected piece of `a` that has no isomorphic piece of `b` left for it. Empty if all have.
Rows without_twin(const Rows& a, const Rows& b);

// Rows of `part` that no renaming puts within `whole`. Empty if one puts all of them there.
Rows without_image(const Rows& part, const Rows& whole);

}  // namespace cw::test
