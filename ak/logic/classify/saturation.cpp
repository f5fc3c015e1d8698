#include "ak/logic/classify/saturation.hpp"

#include <map>
#include <optional>
#include <span>

namespace cw::ak {
namespace {

constexpr size_t most_cases_in_context = 16;
constexpr size_t cost_of_a_context = 32;

IdSet only_of(ConceptId id) {
  IdSet set;
  set.add(id);
  return set;
}

// `pairs` is sorted.
void append_seconds(std::vector<ConceptId>& out, std::span<const Link> pairs, std::uint32_t first) {
  for (const Link& pair : std::ranges::equal_range(pairs, first, {}, &Link::first))
    out.push_back(pair.second);
}

}  // namespace

size_t Saturation::Hash::operator()(const IdSet& ids) const {
  size_t hash = 0;
  for (const ConceptId id : ids) hash = (hash + id) * 0x9E3779B97F4A7C15U;
  return hash;
}

// Reasoning by cases comes last, so that it can't use up the effort before the rest is done.
Saturation::Saturation(const NormalForm& form, const std::vector<ConceptId>& subjects,
                       size_t effort)
    : form_(form), effort_(effort) {
  for (const ConceptId subject : subjects) context_of(only_of(subject), Depth::subject);
  effort_ = effort;
  while (effort_ > 0 && !is_finished()) {
    const bool updates = !to_update_.empty();
    std::deque<ContextId>& queue = updates ? to_update_ : to_split_;
    const ContextId id = queue.front();
    queue.pop_front();
    if (updates) {
      contexts_[id].awaits_update = false;
      update(id);
    } else {
      contexts_[id].awaits_split = false;
      split(id);
    }
  }
}

const IdSet& Saturation::above(ConceptId subject) const {
  return contexts_[by_core_.at(only_of(subject))].known;
}

void Saturation::spend(size_t steps) {
  effort_ -= std::min(effort_, steps);
}

Saturation::ContextId Saturation::context_of(const IdSet& core, Depth depth) {
  spend(core.size());
  const auto [place, added] = by_core_.try_emplace(core, static_cast<ContextId>(contexts_.size()));
  const ContextId id = place->second;
  if (added) {
    spend(cost_of_a_context);
    contexts_.push_back({.core = core, .depth = depth});
    std::vector<ConceptId> start(core.begin(), core.end());
    start.push_back(top);
    learn(id, std::move(start));
  } else if (contexts_[id].depth < depth) {
    contexts_[id].depth = depth;
    schedule(id);
  }
  return id;
}

const Saturation::Context& Saturation::consult(ContextId asker, const IdSet& core, Depth depth) {
  const ContextId id = context_of(core, depth);
  if (dependencies_.insert(std::uint64_t{asker} << 32U | id).second)
    contexts_[id].dependants.push_back(asker);
  return contexts_[id];
}

void Saturation::schedule(ContextId id) {
  Context& context = contexts_[id];
  if (!context.some.empty() && !std::exchange(context.awaits_update, true))
    to_update_.push_back(id);
  if (!context.with_choices.empty() && !std::exchange(context.awaits_split, true))
    to_split_.push_back(id);
}

void Saturation::learn(ContextId id, std::vector<ConceptId> pending) {
  Context& context = contexts_[id];
  const size_t before = context.known.size();
  while (!pending.empty()) {
    spend(1);
    const ConceptId next = pending.back();
    pending.pop_back();
    if (context.known.add(next)) note(context, next, pending);
  }
  if (context.known.size() == before) return;
  schedule(id);
  for (const ContextId dependant : context.dependants) schedule(dependant);
}

void Saturation::note(Context& context, ConceptId id, std::vector<ConceptId>& pending) {
  const Consequences& rules = form_.concepts[id];
  pending.insert(pending.end(), rules.above.begin(), rules.above.end());
  spend(std::min(rules.together.size(), context.known.size()));
  if (rules.together.size() > context.known.size()) {
    for (const ConceptId other : context.known) append_seconds(pending, rules.together, other);
  } else {
    for (const auto& [other, both] : rules.together) {
      if (context.known.has(other)) pending.push_back(both);
    }
  }
  for (const std::uint32_t set : rules.disjoint_sets) {
    if (!context.disjoint_sets.add(set)) pending.push_back(bottom);
  }
  context.some.insert(context.some.end(), rules.some.begin(), rules.some.end());
  if (!rules.only.empty()) context.with_only.push_back(id);
  if (!rules.at_most_one.empty()) context.with_limits.push_back(id);
  if (!rules.cases.empty() || !rules.unless.empty()) context.with_choices.push_back(id);
}

std::vector<ConceptId> Saturation::universals(const Context& context, RoleId role) {
  std::vector<ConceptId> fillers;
  for (const ConceptId id : context.with_only)
    append_seconds(fillers, form_.concepts[id].only, role);
  spend(1 + context.with_only.size());
  return fillers;
}

std::vector<ConceptId> Saturation::limits(const Context& context, RoleId role) {
  std::vector<ConceptId> fillers;
  for (const ConceptId id : context.with_limits)
    append_seconds(fillers, form_.concepts[id].at_most_one, role);
  spend(1 + context.with_limits.size());
  return fillers;
}

const Saturation::Context& Saturation::context_of(ContextId parent, const Successor& successor) {
  IdSet core = successor.fillers;
  for (const RoleId role : successor.roles) {
    for (const ConceptId filler : universals(contexts_[parent], role)) core.add(filler);
  }
  return consult(parent, core, Depth::successor);
}

void Saturation::update(ContextId id) {
  std::vector<Successor> successors;
  for (const auto& [role, filler] : contexts_[id].some)
    successors.push_back({form_.roles_above[role], only_of(filler)});
  std::vector<ConceptId> found;
  for (bool changed = true; changed && effort_ > 0;) {
    changed = merge_some(id, successors);
    for (Successor& successor : successors) changed = fold_back(id, successor, found) || changed;
  }
  learn(id, std::move(found));
}

// Joins the successors that a limit of one makes the same.
bool Saturation::merge_some(ContextId id, std::vector<Successor>& successors) {
  std::map<Link, size_t> holders;
  std::vector<Successor> kept;
  for (Successor& successor : successors) {
    std::optional<size_t> same;
    std::vector<Link> held;
    for (const RoleId role : successor.roles) {
      for (const ConceptId filler : limits(contexts_[id], role)) {
        if (filler != top && !context_of(id, successor).known.has(filler)) continue;
        held.emplace_back(role, filler);
        if (const auto holder = holders.find(held.back()); holder != holders.end())
          same = holder->second;
      }
    }
    for (const Link& limit : held) holders.emplace(limit, same.value_or(kept.size()));
    if (same) {
      kept[*same].roles.add(successor.roles);
      kept[*same].fillers.add(successor.fillers);
    } else {
      kept.push_back(std::move(successor));
    }
  }
  const bool changed = kept.size() < successors.size();
  successors = std::move(kept);
  return changed;
}

// Gathers what the successor says of its parent. If it may have only one neighbour by a role that
// leads back, the parent is that neighbour, and the edge may gain roles: then this returns true.
bool Saturation::fold_back(ContextId id, Successor& successor, std::vector<ConceptId>& found) {
  const Context& child = context_of(id, successor);
  if (child.known.has(bottom)) found.push_back(bottom);
  IdSet gained;
  for (const RoleId role : successor.roles) {
    const RoleId back = inverse_of(role);
    for (const ConceptId filler : universals(child, back)) found.push_back(filler);
    for (const ConceptId limited : limits(child, back)) {
      if (!contexts_[id].known.has(limited)) continue;
      spend(child.some.size());
      for (const auto& [other, filler] : child.some) {
        if (!form_.roles_above[other].has(back)) continue;
        if (limited != top && !consult(id, only_of(filler), Depth::successor).known.has(limited))
          continue;
        found.push_back(filler);
        gained.add(form_.roles_above[inverse_of(other)]);
      }
    }
  }
  const size_t before = successor.roles.size();
  successor.roles.add(gained);
  return successor.roles.size() > before;
}

const IdSet& Saturation::suppose(ContextId id, ConceptId assumption, bool in_context) {
  IdSet core = in_context ? contexts_[id].core : IdSet();
  core.add(assumption);
  return consult(id, core, Depth::supposed).known;
}

void Saturation::split(ContextId id) {
  const Context& context = contexts_[id];
  for (const ConceptId holder : std::vector(context.with_choices)) {
    if (context.known.has(bottom)) return;
    const Consequences& rules = form_.concepts[holder];
    if (!rules.cases.empty()) try_cases(id, rules.cases);
    if (context.depth != Depth::subject) continue;
    for (const auto& [opposite, conclusion] : rules.unless) {
      spend(1);
      if (effort_ == 0) break;
      if (!context.known.has(conclusion) && suppose(id, opposite, true).has(bottom))
        learn(id, {conclusion});
    }
  }
  if (effort_ == 0) schedule(id);
}

// What holds in every case that is possible, holds.
void Saturation::try_cases(ContextId id, const std::vector<ConceptId>& cases) {
  const Context& context = contexts_[id];
  spend(cases.size());
  if (std::ranges::any_of(cases, [&](ConceptId each) { return context.known.has(each); })) return;
  const bool in_context = context.depth != Depth::supposed && cases.size() <= most_cases_in_context;
  std::optional<IdSet> common;
  for (const ConceptId each : cases) {
    const IdSet& known = suppose(id, each, in_context);
    if (known.has(bottom)) continue;
    if (!common) common = known;
    spend(common->size());
    common->keep_only(known);
  }
  learn(id, common ? std::vector(common->begin(), common->end()) : std::vector{bottom});
}

}  // namespace cw::ak
