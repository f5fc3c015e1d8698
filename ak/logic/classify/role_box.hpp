// The hierarchy, chains and transitivity of roles, and what they mean for universal restrictions.
#pragma once

#include <map>
#include <span>
#include <unordered_map>

#include "ak/logic/classify/normal_form.hpp"
#include "mapping/owl/axioms.hpp"

namespace cw::ak {

class RoleBox {
 public:
  RoleId number(const owl::Role& role);
  bool knows(const std::string& property) const { return numbers_.contains(property); }
  const std::string& property(RoleId role) const { return properties_[role / 2]; }

  void add(const owl::Axiom& axiom);

  // Gives `form` the hierarchy, and makes its universals reach along chains, so that saturation
  // need know nothing of those. False if some were too tangled to follow to the end.
  bool finish(NormalForm& form);

 private:
  using Chain = std::vector<RoleId>;

  void add_chain(RoleId above, Chain chain);
  void close_hierarchy(NormalForm& form) const;
  // Whatever `role` leads to from a member of `from` is in `to`.
  void connect(NormalForm& form, ConceptId from, RoleId role, ConceptId to);
  void connect(NormalForm& form, ConceptId from, std::span<const RoleId> path, ConceptId to);
  void unfold(NormalForm& form, ConceptId from, RoleId role, ConceptId to);

  std::unordered_map<std::string, RoleId> numbers_;
  std::vector<std::string> properties_;
  std::vector<std::vector<RoleId>> steps_up_;
  std::map<RoleId, std::vector<Chain>> chains_;
  std::map<RoleId, std::vector<RoleId>> chained_below_;  // those roles that have chains
  std::vector<RoleId> unfolding_;
  size_t unfoldings_left_ = 0;
  bool is_whole_ = true;
};

}  // namespace cw::ak
