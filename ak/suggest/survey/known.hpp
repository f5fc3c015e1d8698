// What the knowledge files already say, asked by meaning and not by wording.
#pragma once

#include <algorithm>
#include <map>
#include <set>

#include "mapping/owl/axioms.hpp"

namespace cw::suggest {

class Known {
 public:
  using Iris = std::set<std::string>;

  explicit Known(const rdf::Graph& graph);

  const rdf::Graph& graph() const { return graph_; }
  const owl::Ontology& ontology() const { return ontology_; }
  // Those that name the class or property anywhere.
  std::vector<const owl::Axiom*> axioms_on(const std::string& iri) const;

  // The named classes or properties that it is below or the same as, by any number of steps.
  Iris above(const std::string& iri) const;
  // Those, and what its inverse is below.
  Iris above_either_way(const std::string& property) const;
  // Those above it, and the heads of the chains that end in it.
  Iris stands_for(const std::string& property) const;
  // Whether it, or a property above it or above its inverse, has an axiom of this kind.
  bool is_under(const std::string& property, owl::Axiom::Kind kind) const;
  bool are_chained(const std::string& first, const std::string& second) const;
  // The other properties that lead to the same cell.
  Iris merged_with(const std::string& cell) const;
  // The values that class expressions single out.
  std::set<rdf::Term> values_named(const std::string& property) const;
  // Whether a class is said to have at least one value of the role; or at most some number.
  bool has_minimum(const owl::Role& role) const;
  bool has_maximum(const owl::Role& role) const;

 private:
  void put_below(const owl::ClassExpression& lower, const owl::ClassExpression& upper);
  void put_below(const owl::Role& lower, const owl::Role& upper);
  bool restricts(const owl::Role& role,
                 std::initializer_list<owl::ClassExpression::Kind> kinds) const;

  const rdf::Graph& graph_;
  owl::Ontology ontology_;
  std::map<std::string, std::vector<const owl::Axiom*>> mentions_;
  std::map<std::string, Iris> parents_;
  std::map<std::string, Iris> children_;
  std::map<std::string, Iris> inverses_;
};

}  // namespace cw::suggest
