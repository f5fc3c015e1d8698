#include "ak/logic/fixpoint/individuals.hpp"

namespace cw::ak {
namespace {

constexpr size_t bytes_of_a_node = 256;

}  // namespace

Individuals::Id Individuals::node(const rdf::Term& term) {
  const auto [place, added] = nodes_.try_emplace(term, count());
  if (added) {
    names_.push_back({&place->first, store_.add_node(), term.is_literal()});
    if (options_.grow) options_.grow(bytes_of_a_node + term.text.size());
  }
  return place->second;
}

Individuals::Id Individuals::key_name(const std::string& address) {
  const Id fresh = count();
  const Id id = node(rdf::iri(address));
  names_[id].is_key_name = true;
  if (id == fresh) names_[id].is_made_up = true;
  Id& best = names_[store_.root(id)].best;
  best = better(best, id);
  return id;
}

Rank Individuals::rank(Id node) const {
  const rdf::Term& name = term(node);
  if (names_[node].is_key_name) return {rank_of_key_names, name.text};
  if (options_.rank) return options_.rank(name);
  return {name.is_blank() ? rank_of_key_names + 1 : 0, name.text};
}

Individuals::Id Individuals::better(Id a, Id b) const {
  const Rank of_a = rank(a);
  const Rank of_b = rank(b);
  return std::tie(of_a, term(a)) <= std::tie(of_b, term(b)) ? a : b;
}

void Individuals::note_merge(Id winner, Id loser) {
  names_[winner].best = better(names_[winner].best, names_[loser].best);
}

}  // namespace cw::ak
