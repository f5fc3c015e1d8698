// Draws every conclusion of a numbered program from the facts in a store, one fact at a time.
#pragma once

#include <unordered_set>

#include "ak/logic/fixpoint/individuals.hpp"
#include "ak/logic/fixpoint/numbered_program.hpp"

namespace cw::ak {

class Fixpoint {
 public:
  using Id = FactStore::Id;

  Fixpoint(const NumberedProgram& program, FactStore& store, Individuals& individuals,
           const EntailOptions& options);

  void add(const Fact& fact);
  void equate(Id a, Id b);
  void run();

 private:
  using Edge = NumberedProgram::Edge;
  using Atom = NumberedProgram::Atom;
  using Rule = NumberedProgram::Rule;
  using Index = FactStore::Index;
  using Tuple = std::vector<Id>;  // a key's number, then its values
  static constexpr Id none = NumberedProgram::none;

  void tick();
  void process(Id position);
  void step_over(const Fact& fact);

  void fire_rules(const Fact& fact);
  void join(const Rule& rule, size_t matched);
  void match(const Rule& rule, size_t matched, Id subject, Id object);
  size_t breadth(const Atom& atom) const;
  void conclude(const Rule& rule);

  bool is_member(Id node, Id relation) const;
  std::span<const Id> values(const Edge& edge, Id node) const;
  void apply_limit(Id number, const Fact& fact);
  void note_value(Id number, Id owner, Id value);
  void apply_key(Id number, const Fact& fact);
  void note_tuples(Id number, Id owner, const std::vector<std::span<const Id>>& choices);

  void merge(Id a, Id b);
  void restate(Fact fact);
  void give_key_names();
  std::vector<rdf::Term> key_values(const Tuple& tuple) const;
  void give_key_name(const Tuple& tuple, Id owner);

  const NumberedProgram& program_;
  FactStore& store_;
  Individuals& individuals_;
  const EntailOptions& options_;

  Id processed_ = 0;
  size_t ticks_ = 0;
  size_t untold_bytes_ = 0;
  std::vector<std::vector<Id>> extents_;    // positions, for each relation that is joined
  std::vector<std::vector<Id>> constants_;  // for each rule, by slot
  std::unordered_set<Id> pinned_;           // roots that some rule's body names
  std::vector<Id> bindings_;                // by slot, of the rule being fired
  std::vector<Atom> goals_;                 // of that rule, with the matched ones first
  std::unordered_map<std::uint64_t, Id> only_values_;  // by limit and owner
  std::map<Tuple, Id> key_owners_;
  std::vector<std::pair<Tuple, Id>> unnamed_;
  // By a key's number and a spelling, the values that have that name.
  std::map<std::pair<Id, std::string>, std::vector<rdf::Term>> name_holders_;
  std::vector<std::pair<Id, Id>> equal_;
};

}  // namespace cw::ak
