#include "ak/logic/fixpoint/fact_store.hpp"

#include <utility>

namespace cw::ak {
namespace {

using Id = FactStore::Id;

std::uint64_t index_key(FactStore::Index index, Id relation, Id from) {
  return (std::uint64_t{relation} * 4 + static_cast<std::uint64_t>(index)) << 32U | from;
}

}  // namespace

Id FactStore::add_node() {
  parents_.push_back(static_cast<Id>(parents_.size()));
  positions_.emplace_back();
  return parents_.back();
}

Id FactStore::root(Id node) {
  while (!is_root(node)) {
    parents_[node] = parents_[parents_[node]];
    node = parents_[node];
  }
  return node;
}

std::vector<Id> FactStore::merge(Id winner, Id loser) {
  parents_[loser] = winner;
  return std::exchange(positions_[loser], {});
}

size_t FactStore::slot_of(Id relation, Id subject, Id object) const {
  std::uint64_t hash = 0;
  for (const Id id : {relation, subject, object}) {
    hash = (hash + id) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32U;
  }
  const size_t mask = slots_.size() - 1;
  const auto will_do = [&](size_t slot) {
    if (slots_[slot] == vacant) return true;
    const Fact& fact = facts_[slots_[slot]];
    return fact.relation == relation && fact.subject == subject && fact.object == object;
  };
  // First beside the subject's other facts, which are likely to be in the cache.
  for (const unsigned shift : {40U, 46U, 52U, 58U}) {
    const size_t near = (size_t{subject} * 16 + (hash >> shift & 63U)) & mask;
    if (will_do(near)) return near;
  }
  size_t slot = hash & mask;
  for (size_t step = 1; !will_do(slot); ++step) slot = (slot + step) & mask;
  return slot;
}

void FactStore::widen() {
  slots_.assign(slots_.size() * 2, vacant);
  for (Id position = 0; position < size(); ++position) {
    const Fact& fact = facts_[position];
    slots_[slot_of(fact.relation, fact.subject, fact.object)] = position;
  }
}

std::pair<Id, bool> FactStore::insert(const Fact& fact) {
  if (facts_.size() * 3 >= slots_.size()) widen();
  Id& position = slots_[slot_of(fact.relation, fact.subject, fact.object)];
  if (position != vacant) return {position, false};
  position = size();
  facts_.push_back(fact);
  positions_[fact.subject].push_back(position);
  if (fact.object != fact.subject) positions_[fact.object].push_back(position);
  return {position, true};
}

bool FactStore::contains(Id relation, Id subject, Id object) const {
  return slots_[slot_of(relation, subject, object)] != vacant;
}

void FactStore::index(Index index, Id relation, Id from, Id to) {
  indexes_[index_key(index, relation, from)].push_back(to);
}

std::span<const Id> FactStore::look_up(Index index, Id relation, Id from) const {
  const auto found = indexes_.find(index_key(index, relation, from));
  return found == indexes_.end() ? std::span<const Id>() : found->second;
}

}  // namespace cw::ak
