// Finds the concepts above given ones, by drawing consequences in contexts. A context stands for
// any individual in all the concepts of its core; those of its successors are shared with others.
#pragma once

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "ak/logic/classify/normal_form.hpp"

namespace cw::ak {

class Saturation {
 public:
  // Works until nothing more follows, or for `effort` steps. All that it has found by then holds.
  Saturation(const NormalForm& form, const std::vector<ConceptId>& subjects, size_t effort);

  bool is_finished() const { return to_update_.empty() && to_split_.empty(); }
  // `subject` is one of those given.
  const IdSet& above(ConceptId subject) const;

 private:
  using ContextId = std::uint32_t;
  // How hard a context is worked. Cases are not split again in full, which would be exponential.
  enum class Depth : std::uint8_t { supposed, successor, subject };

  struct Context {
    IdSet core;
    IdSet known;
    IdSet disjoint_sets;
    std::vector<Link> some;
    // Those of `known` that have such consequences.
    std::vector<ConceptId> with_only;
    std::vector<ConceptId> with_limits;
    std::vector<ConceptId> with_choices;
    std::vector<ContextId> dependants;
    Depth depth = Depth::supposed;
    bool awaits_update = false;
    bool awaits_split = false;
  };
  struct Successor {
    IdSet roles;
    IdSet fillers;
  };
  struct Hash {
    size_t operator()(const IdSet& ids) const;
  };

  void spend(size_t steps);
  ContextId context_of(const IdSet& core, Depth depth);
  const Context& consult(ContextId asker, const IdSet& core, Depth depth);
  void schedule(ContextId id);
  void learn(ContextId id, std::vector<ConceptId> pending);
  void note(Context& context, ConceptId id, std::vector<ConceptId>& pending);

  // The fillers that a context's universals, or its limits of one, have for the role.
  std::vector<ConceptId> universals(const Context& context, RoleId role);
  std::vector<ConceptId> limits(const Context& context, RoleId role);
  void update(ContextId id);
  const Context& context_of(ContextId parent, const Successor& successor);
  bool merge_some(ContextId id, std::vector<Successor>& successors);
  bool fold_back(ContextId id, Successor& successor, std::vector<ConceptId>& found);

  void split(ContextId id);
  const IdSet& suppose(ContextId id, ConceptId assumption, bool in_context);
  void try_cases(ContextId id, const std::vector<ConceptId>& cases);

  const NormalForm& form_;
  size_t effort_;
  std::deque<Context> contexts_;
  std::unordered_map<IdSet, ContextId, Hash> by_core_;
  std::unordered_set<std::uint64_t> dependencies_;
  std::deque<ContextId> to_update_;
  std::deque<ContextId> to_split_;
};

}  // namespace cw::ak
