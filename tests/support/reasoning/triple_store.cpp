#include "tests/support/reasoning/triple_store.hpp"

namespace cw::test {

TripleStore::Id TripleStore::id(const rdf::Term& term) {
  const auto [place, is_new] = ids_.try_emplace(term, terms_.size());
  if (is_new) {
    terms_.push_back(term);
    merged_into_.push_back(place->second);
  }
  return place->second;
}

void TripleStore::add(Id subject, Id predicate, Id object) {
  if (!term(subject).is_literal()) pending_.push_back({subject, predicate, object});
}

void TripleStore::equate(Id a, Id b) {
  if (term(a).is_literal() || term(b).is_literal() || leader(a) == leader(b)) return;
  merged_into_[leader(a)] = leader(b);
  has_merged_ = true;
}

bool TripleStore::commit() {
  bool is_new = std::exchange(has_merged_, false);
  if (is_new) {
    for (const auto& [predicate, pairs] : std::exchange(forward_, {})) {
      for (const auto& [subject, object] : pairs) add(subject, predicate, object);
    }
    backward_.clear();
  }
  for (const auto& [subject, predicate, object] : std::exchange(pending_, {})) {
    if (!forward_[predicate].emplace(leader(subject), leader(object)).second) continue;
    backward_[predicate].emplace(leader(object), leader(subject));
    is_new = true;
  }
  return is_new;
}

bool TripleStore::has(Id subject, Id predicate, Id object) {
  return forward_[predicate].contains({subject, object});
}

Graph TripleStore::graph() const {
  Graph graph;
  for (const auto& [predicate, pairs] : forward_) {
    for (const auto& [subject, object] : pairs) {
      graph.insert({term(subject), term(predicate), term(object)});
    }
  }
  return graph;
}

std::map<rdf::Term, std::set<rdf::Term>> TripleStore::names() const {
  std::map<rdf::Term, std::set<rdf::Term>> names;
  for (const auto& [name, number] : ids_) names[term(leader(number))].insert(name);
  return names;
}

TripleStore::Ids TripleStore::seconds(const Pairs& pairs, Id first) {
  Ids found;
  for (auto at = pairs.lower_bound({first, 0}); at != pairs.end() && at->first == first; ++at) {
    found.push_back(at->second);
  }
  return found;
}

TripleStore::Id TripleStore::leader(Id id) const {
  while (merged_into_[id] != id) id = merged_into_[id];
  return id;
}

}  // namespace cw::test
