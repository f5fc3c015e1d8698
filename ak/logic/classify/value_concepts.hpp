// Concepts for literals, datatypes and facets, with the inclusions that hold among them.
#pragma once

#include <map>

#include "ak/logic/classify/normal_form.hpp"
#include "mapping/owl/axioms.hpp"

namespace cw::ak {

class ValueConcepts {
 public:
  explicit ValueConcepts(NormalForm& form) : form_(form) {}

  ConceptId literal(const rdf::Term& value);
  // The concepts whose intersection is the datatype with its facets.
  std::vector<ConceptId> conditions(const owl::DataRange& range);

  // Puts each numeric bound below the looser ones.
  void finish();

 private:
  // The numbers above a value, or above its negative for an upper bound; and whether strictly.
  using Bounds = std::map<std::pair<double, bool>, ConceptId>;

  ConceptId datatype(const std::string& name);
  ConceptId facet(const std::string& type, const owl::DataRange::Facet& facet);
  ConceptId bound(Bounds& bounds, double value, bool is_strict);
  template <typename Key>
  std::pair<ConceptId, bool> intern(std::map<Key, ConceptId>& known, const Key& key);

  NormalForm& form_;
  std::map<rdf::Term, ConceptId> literals_;
  std::map<std::string, ConceptId> datatypes_;
  std::map<std::pair<std::string, rdf::Term>, ConceptId> facets_;
  Bounds lower_;
  Bounds upper_;
};

}  // namespace cw::ak
