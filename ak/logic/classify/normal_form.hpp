// Axioms broken into the few simple forms that saturation works with, over numbered concepts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace cw::ak {

// A class, a class expression, a data range, or a set that the normal form makes up.
using ConceptId = std::uint32_t;
// Twice its property's number, and one more for the inverse.
using RoleId = std::uint32_t;

constexpr ConceptId top = 0;
constexpr ConceptId bottom = 1;

constexpr RoleId inverse_of(RoleId role) {
  return role ^ 1U;
}

// Numbers in ascending order, each once.
class IdSet {
 public:
  bool has(std::uint32_t id) const { return std::ranges::binary_search(ids_, id); }
  bool add(std::uint32_t id) {
    const auto place = std::ranges::lower_bound(ids_, id);
    if (place != ids_.end() && *place == id) return false;
    ids_.insert(place, id);
    return true;
  }
  void add(const IdSet& other) {
    for (const std::uint32_t id : other) add(id);
  }
  void keep_only(const IdSet& other) {
    std::erase_if(ids_, [&](std::uint32_t id) { return !other.has(id); });
  }
  size_t size() const { return ids_.size(); }
  std::vector<std::uint32_t>::const_iterator begin() const { return ids_.begin(); }
  std::vector<std::uint32_t>::const_iterator end() const { return ids_.end(); }
  bool operator==(const IdSet&) const = default;

 private:
  std::vector<std::uint32_t> ids_;
};

// A role and a filler.
using Link = std::pair<RoleId, ConceptId>;

// What holds of each member of one concept.
struct Consequences {
  std::vector<ConceptId> above;
  // If it is in the first too, it is in the second. Sorted.
  std::vector<std::pair<ConceptId, ConceptId>> together;
  std::vector<Link> some;
  std::vector<Link> only;         // sorted
  std::vector<Link> at_most_one;  // sorted
  std::vector<ConceptId> cases;   // it is in one of these, if there are any
  // If it can't be in the first, it is in the second.
  std::vector<std::pair<ConceptId, ConceptId>> unless;
  std::vector<std::uint32_t> disjoint_sets;  // of concepts that share no member
};

struct NormalForm {
  std::vector<Consequences> concepts{2};
  std::vector<IdSet> roles_above;  // by role, with the role itself

  ConceptId fresh() {
    concepts.emplace_back();
    return static_cast<ConceptId>(concepts.size() - 1);
  }
  void include(ConceptId below, ConceptId above) {
    if (below != above) concepts[below].above.push_back(above);
  }
  void include_both(ConceptId a, ConceptId b, ConceptId above) {
    concepts[a].together.emplace_back(b, above);
    concepts[b].together.emplace_back(a, above);
  }
};

}  // namespace cw::ak
