// Finds which nodes the ties make the same as given ones, by following them from those alone: from
// a member to its anchors, from an anchor to all that are the same as it, and back to their
// members.
#pragma once

#include "wrapper/exec/run.hpp"
#include "wrapper/plan/knowledge/unify.hpp"

namespace cw::exec {

// Two or more nodes that are one individual.
struct Individual {
  std::vector<Value> names;  // the kept one first
  bool has_twins = false;    // two of them may come from one table
};
using IndividualPtr = std::shared_ptr<const Individual>;

class Sameness {
 public:
  // It reads the snapshots that `outer` does.
  Sameness(Run& outer, bool pushdown, Measures* measures);

  // For each of the values; null if there is no other name for it.
  std::vector<IndividualPtr> find(std::span<const Value> values);

 private:
  class Search;
  using Visit = std::function<void(const Value& member, const Tuple& anchor)>;

  struct Lookup {
    plan::TieLookup plan;
    size_t asked = 0;  // members, so far
    bool tried_all = false;
    std::optional<TermMap<Value, std::vector<Tuple>>> all_suspects;
  };

  bool may_have_other_names(const Value& value) const;
  Lookup& lookup(size_t tie);
  void each_suspect(size_t tie, const std::vector<Value>& members, const Visit& visit);
  void each_member(size_t tie, const TermSet<Tuple>& anchors, const Visit& visit);
  void read_all_suspects(Lookup& lookup);
  bool each_pair(const plan::TieLookup& plan, const Node& node, const Seeds& seeds,
                 const std::function<bool(const Value&, const Tuple&)>& visit);

  Budget& budget_;
  plan::Planning planning_;
  Run run_;
  std::map<size_t, Lookup> lookups_;
  Budget::Share suspects_memory_;
  TermMap<Value, IndividualPtr> known_;
  TermMap<Value, IndividualPtr> costly_;  // what stays of that when it has grown too large
  Budget::Share known_memory_;
};

}  // namespace cw::exec
