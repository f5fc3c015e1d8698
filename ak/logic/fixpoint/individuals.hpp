// The terms behind the nodes of a fact store, and the name that each merged individual keeps.
#pragma once

#include <unordered_map>

#include "ak/logic/entail.hpp"
#include "ak/logic/fixpoint/fact_store.hpp"

namespace cw::ak {

class Individuals {
 public:
  using Id = FactStore::Id;

  Individuals(FactStore& store, const EntailOptions& options) : store_(store), options_(options) {}

  Id node(const rdf::Term& term);
  Id key_name(const std::string& address);
  Id count() const { return static_cast<Id>(names_.size()); }
  const rdf::Term& term(Id node) const { return *names_[node].term; }
  bool is_literal(Id node) const { return names_[node].is_literal; }
  // Whether only a key gave this name.
  bool is_made_up(Id node) const { return names_[node].is_made_up; }

  // Both were roots until the store merged them.
  void note_merge(Id winner, Id loser);
  Id kept(Id node) { return names_[store_.root(node)].best; }

 private:
  struct Name {
    const rdf::Term* term = nullptr;
    Id best = 0;  // of a root
    bool is_literal = false;
    bool is_key_name = false;
    bool is_made_up = false;
  };

  Rank rank(Id node) const;
  Id better(Id a, Id b) const;

  FactStore& store_;
  const EntailOptions& options_;
  std::unordered_map<rdf::Term, Id, rdf::TermHash> nodes_;
  std::vector<Name> names_;
};

}  // namespace cw::ak
