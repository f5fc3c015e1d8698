#include "ak/logic/classify/role_box.hpp"

#include "ak/logic/inclusions.hpp"
#include "drivers/base/text.hpp"

namespace cw::ak {
namespace {

constexpr size_t unfoldings_of_a_universal = 64;

}  // namespace

RoleId RoleBox::number(const owl::Role& role) {
  const auto [place, added] = numbers_.try_emplace(role.property, steps_up_.size());
  if (added) {
    properties_.push_back(role.property);
    steps_up_.resize(steps_up_.size() + 2);
  }
  return role.inverse ? inverse_of(place->second) : place->second;
}

void RoleBox::add(const owl::Axiom& axiom) {
  for (const auto& inclusion : role_inclusions(axiom)) {
    const RoleId below = number(inclusion.first);
    const RoleId above = number(inclusion.second);
    steps_up_[below].push_back(above);
    steps_up_[inverse_of(below)].push_back(inverse_of(above));
  }
  if (const auto name = transitive_property(axiom)) {
    const RoleId role = number({*name});
    add_chain(role, {role, role});
  }
  if (!is_proper_chain(axiom)) return;
  Chain chain;
  for (const owl::Role& role : std::span(axiom.roles).subspan(1)) chain.push_back(number(role));
  add_chain(number(axiom.roles.front()), std::move(chain));
}

void RoleBox::add_chain(RoleId above, Chain chain) {
  chains_[above].push_back(chain);
  std::ranges::reverse(chain);
  for (RoleId& role : chain) role = inverse_of(role);
  chains_[inverse_of(above)].push_back(std::move(chain));
}

void RoleBox::close_hierarchy(NormalForm& form) const {
  form.roles_above.resize(steps_up_.size());
  for (RoleId role = 0; role < steps_up_.size(); ++role) {
    for (std::vector pending{role}; !pending.empty();) {
      const RoleId next = pending.back();
      pending.pop_back();
      if (form.roles_above[role].add(next))
        pending.insert(pending.end(), steps_up_[next].begin(), steps_up_[next].end());
    }
  }
}

bool RoleBox::finish(NormalForm& form) {
  close_hierarchy(form);
  for (const auto& [role, chains] : chains_) {
    for (const RoleId above : form.roles_above[role]) chained_below_[above].push_back(role);
  }
  const size_t count = form.concepts.size();
  for (ConceptId from = 0; from < count; ++from) {
    for (const auto& [role, to] : std::exchange(form.concepts[from].only, {})) {
      unfoldings_left_ = unfoldings_of_a_universal;
      connect(form, from, role, to);
    }
  }
  return is_whole_;
}

void RoleBox::connect(NormalForm& form, ConceptId from, RoleId role, ConceptId to) {
  form.concepts[from].only.emplace_back(role, to);
  const auto below = chained_below_.find(role);
  if (below == chained_below_.end()) return;
  for (const RoleId chained : below->second) {
    if (contains(unfolding_, chained)) continue;
    if (unfoldings_left_ == 0) {
      is_whole_ = false;
      return;
    }
    --unfoldings_left_;
    unfolding_.push_back(chained);
    unfold(form, from, chained, to);
    unfolding_.pop_back();
  }
}

void RoleBox::connect(NormalForm& form, ConceptId from, std::span<const RoleId> path,
                      ConceptId to) {
  for (const RoleId role : path.first(path.size() - 1)) {
    const ConceptId next = form.fresh();
    connect(form, from, role, next);
    from = next;
  }
  connect(form, from, path.back(), to);
}

// Builds the automaton of the paths that imply `role`, with a concept for each state.
void RoleBox::unfold(NormalForm& form, ConceptId from, RoleId role, ConceptId to) {
  const ConceptId start = form.fresh();
  const ConceptId end = form.fresh();
  form.include(from, start);
  form.include(end, to);
  connect(form, start, role, end);
  for (const std::span<const RoleId> chain : chains_.at(role)) {
    if (chain.size() == 2 && chain.front() == role && chain.back() == role) {
      form.include(end, start);
    } else if (chain.front() == role) {
      connect(form, end, chain.subspan(1), end);
    } else if (chain.back() == role) {
      connect(form, start, chain.first(chain.size() - 1), start);
    } else {
      connect(form, start, chain, end);
    }
  }
}

}  // namespace cw::ak
