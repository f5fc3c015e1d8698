// Facts over numbered relations and individuals, with indexes, and the merging of individuals.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace cw::ak {

// A member of a class is both the subject and the object of its fact.
struct Fact {
  std::uint32_t relation = 0;
  std::uint32_t subject = 0;
  std::uint32_t object = 0;
  // It only abridges a path of other facts of its relation, so transitivity need not step over it.
  bool is_shortcut = false;
};

class FactStore {
 public:
  using Id = std::uint32_t;
  // The objects of a subject, the subjects of an object, and those less shortcuts.
  enum class Index : std::uint8_t { objects, subjects, steps_back };

  Id add_node();
  // The node that stands for all that `node` is merged with.
  Id root(Id node);
  bool is_root(Id node) const { return parents_[node] == node; }
  bool is_current(const Fact& fact) const { return is_root(fact.subject) && is_root(fact.object); }
  // Both are roots. Returns the positions of the loser's facts, which are no longer current.
  std::vector<Id> merge(Id winner, Id loser);

  // The fact's position, and whether it is new.
  std::pair<Id, bool> insert(const Fact& fact);
  bool contains(Id relation, Id subject, Id object) const;
  Id size() const { return static_cast<Id>(facts_.size()); }
  Fact& at(Id position) { return facts_[position]; }
  const std::vector<Id>& positions_of(Id node) const { return positions_[node]; }

  // An index holds what it is given, so it may hold nodes that have since ceased to be roots.
  void index(Index index, Id relation, Id from, Id to);
  std::span<const Id> look_up(Index index, Id relation, Id from) const;

 private:
  static constexpr Id vacant = UINT32_MAX;

  size_t slot_of(Id relation, Id subject, Id object) const;
  void widen();

  std::vector<Fact> facts_;
  std::vector<Id> slots_ = std::vector<Id>(64, vacant);  // positions, by open addressing
  std::vector<Id> parents_;
  std::vector<std::vector<Id>> positions_;
  std::unordered_map<std::uint64_t, std::vector<Id>> indexes_;
};

}  // namespace cw::ak
