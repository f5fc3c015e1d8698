#include "wrapper/exec/sameness.hpp"

#include <deque>
#include <utility>

namespace cw::exec {
namespace {

constexpr const char* purpose = "to find which individuals are the same";
constexpr size_t values_at_once = 4096;
// After so many, one pass over the table costs less than more look-ups.
constexpr size_t most_asked = 20'000;
// A search that meets so many nodes for each that it was given has passed a much-referred-to row.
constexpr size_t costly_spread = 32;

}  // namespace

// A congruence closure, over as much of the data as bears on the nodes that it starts from.
class Sameness::Search {
 public:
  explicit Search(Sameness& owner)
      : owner_(owner),
        index_(owner.planning_.index),
        reasoning_(index_.reasoning()),
        ties_(reasoning_.ties.size()),
        memory_(owner.budget_, purpose) {}

  size_t add(const Value& node) {
    const auto [place, added] = ids_.try_emplace(node, nodes_.size());
    const size_t id = place->second;
    if (!added) return id;
    memory_.add(3 * bytes_of({&node, 1}));
    nodes_.push_back({node, id, {id}});
    const auto known = owner_.known_.find(node);
    if (known == owner_.known_.end()) {
      frontier_.push_back(node);
    } else if (known->second && ByTerm()(known->second->names[0], node)) {
      for (const Value& name : known->second->names) unite(id, add(name));
    } else if (known->second) {
      unite(id, add(known->second->names[0]));
    }
    return id;
  }

  void run() {
    for (bool changed = true; changed || !frontier_.empty();) {
      while (!frontier_.empty()) find_anchors(std::exchange(frontier_, {}));
      changed = false;
      for (size_t tie = 0; tie < ties_.size(); ++tie) {
        find_members(tie);
        changed = unite_members(tie) || changed;
      }
    }
  }

  size_t size() const { return nodes_.size(); }

  void remember() {
    for (const Entry& entry : nodes_) {
      if (entry.mates.empty() || owner_.known_.contains(entry.name)) continue;
      const IndividualPtr individual = entry.mates.size() > 1 ? individual_of(entry) : nullptr;
      for (const size_t id : entry.mates) {
        owner_.known_[nodes_[id].name] = individual;
        owner_.known_memory_.add(2 * bytes_of({&nodes_[id].name, 1}));
      }
    }
  }

 private:
  struct Entry {
    Value name;
    size_t root = 0;
    std::vector<size_t> mates;  // of a root, with itself
  };
  struct Progress {
    TermSet<Tuple> wanted;
    TermMap<Tuple, std::vector<size_t>> members;  // of the anchors that have been looked up
  };

  bool unite(size_t a, size_t b) {
    a = nodes_[a].root;
    b = nodes_[b].root;
    if (a == b) return false;
    if (nodes_[a].mates.size() < nodes_[b].mates.size()) std::swap(a, b);
    for (const size_t id : std::exchange(nodes_[b].mates, {})) {
      nodes_[id].root = a;
      nodes_[a].mates.push_back(id);
    }
    return true;
  }

  // Null for values, and for a node that no tie has as a member.
  const Entry* root_of(const Tuple& anchor) const {
    const auto found = ids_.find(anchor[0]);
    return found == ids_.end() ? nullptr : &nodes_[nodes_[found->second].root];
  }

  void find_anchors(const std::vector<Value>& nodes) {
    std::map<plan::Shape, std::vector<Value>> by_shape;
    for (const Value& node : nodes) by_shape[index_.shape_of(*node)].push_back(node);
    for (size_t tie = 0; tie < ties_.size(); ++tie) {
      std::vector<Value> members;
      for (const auto& [shape, some] : by_shape) {
        if (reasoning_.ties[tie].members.contains(shape))
          members.insert(members.end(), some.begin(), some.end());
      }
      owner_.each_suspect(tie, members, [&](const Value& /*member*/, const Tuple& anchor) {
        const plan::Shape shape = index_.shape_of(*anchor[0]);
        if (!reasoning_.ties[tie].anchors.contains(shape) ||
            !ties_[tie].wanted.insert(anchor).second)
          return;
        memory_.add(2 * bytes_of(anchor));
        if (reasoning_.tied.contains(shape)) add(anchor[0]);
      });
    }
  }

  void find_members(size_t tie) {
    Progress& progress = ties_[tie];
    TermSet<Tuple> anchors;
    const auto want = [&](Tuple anchor) {
      if (progress.members.try_emplace(anchor).second) anchors.insert(std::move(anchor));
    };
    std::set<const Entry*> roots;
    for (const Tuple& anchor : progress.wanted) {
      const Entry* root = root_of(anchor);
      if (root == nullptr) want(anchor);
      if (root == nullptr || !roots.insert(root).second) continue;
      for (const size_t id : root->mates) want({nodes_[id].name});
    }
    owner_.each_member(tie, anchors, [&](const Value& member, const Tuple& anchor) {
      progress.members[anchor].push_back(add(member));
    });
  }

  bool unite_members(size_t tie) {
    std::vector<std::pair<size_t, size_t>> same;
    std::map<const Entry*, size_t> firsts;
    for (const auto& [anchor, members] : ties_[tie].members) {
      if (members.empty()) continue;
      const Entry* root = root_of(anchor);
      const size_t first =
          root == nullptr ? members[0] : firsts.try_emplace(root, members[0]).first->second;
      for (const size_t member : members) same.emplace_back(first, member);
    }
    bool changed = false;
    for (const auto& [a, b] : same) changed = unite(a, b) || changed;
    return changed;
  }

  IndividualPtr individual_of(const Entry& root) const {
    std::map<std::pair<ak::Rank, rdf::Term>, Value> ranked;
    plan::Shapes origins;
    for (const size_t id : root.mates) {
      const Value& name = nodes_[id].name;
      ranked[{reasoning_.rank(index_.graph().view, *name), *name}] = name;
      origins.insert(reasoning_.names_for(index_.shape_of(*name)).back());
    }
    Individual individual{.has_twins = origins.size() < ranked.size()};
    for (const auto& [rank, name] : ranked) individual.names.push_back(name);
    return std::make_shared<const Individual>(std::move(individual));
  }

  Sameness& owner_;
  const plan::RuleIndex& index_;
  const ak::Reasoning& reasoning_;
  std::vector<Progress> ties_;
  Budget::Share memory_;
  std::deque<Entry> nodes_;
  TermMap<Value, size_t> ids_;
  std::vector<Value> frontier_;  // whose anchors are still to be found
};

Sameness::Sameness(Run& outer, bool pushdown, Measures* measures)
    : budget_(outer.budget()),
      planning_(outer.index(), {}, pushdown),
      run_(planning_, outer.control(), budget_.limit()),
      suspects_memory_(budget_, purpose),
      known_memory_(budget_, purpose) {
  planning_.before_ties = true;
  if (measures != nullptr) run_.measure_into(*measures);
}

std::vector<IndividualPtr> Sameness::find(std::span<const Value> values) {
  std::vector<IndividualPtr> found;
  found.reserve(values.size());
  for (size_t start = 0; start < values.size(); start += values_at_once) {
    const auto some = values.subspan(start, std::min(values_at_once, values.size() - start));
    if (known_memory_.held() > budget_.limit() / 4) {
      known_ = costly_;
      known_memory_.clear();
    }
    Search search(*this);
    for (const Value& value : some) {
      if (!known_.contains(value) && may_have_other_names(value)) search.add(value);
    }
    const size_t starts = search.size();
    search.run();
    search.remember();
    const bool is_costly = search.size() > costly_spread * starts;
    for (const Value& value : some) {
      const auto known = known_.find(value);
      found.push_back(known == known_.end() ? nullptr : known->second);
      if (is_costly && known != known_.end() && costly_.size() < most_asked) costly_.insert(*known);
    }
  }
  return found;
}

bool Sameness::may_have_other_names(const Value& value) const {
  const plan::Shape shape = planning_.index.shape_of(*value);
  const std::vector<ak::Tie>& ties = planning_.index.reasoning().ties;
  for (size_t tie = 0; tie < ties.size(); ++tie) {
    if (!ties[tie].members.contains(shape)) continue;
    const auto own = lookups_.find(tie);
    if (own == lookups_.end()) return true;
    const auto& suspects = own->second.all_suspects;
    if (!suspects || suspects->contains(value)) return true;
  }
  return false;
}

Sameness::Lookup& Sameness::lookup(size_t tie) {
  const auto [place, added] = lookups_.try_emplace(tie);
  if (added)
    place->second.plan = plan::plan_lookup(planning_, planning_.index.reasoning().ties[tie]);
  return place->second;
}

bool Sameness::each_pair(const plan::TieLookup& plan, const Node& node, const Seeds& seeds,
                         const std::function<bool(const Value&, const Tuple&)>& visit) {
  Tuple anchor;
  return run_.run(node, seeds, [&](Solution& solution) {
    pick(solution, plan.anchors, anchor);
    return visit(solution[plan.member], anchor);
  });
}

void Sameness::read_all_suspects(Lookup& lookup) {
  lookup.tried_all = true;
  Budget::Share memory(budget_, purpose);
  TermMap<Value, std::vector<Tuple>> all;
  const auto keep = [&](const Value& member, const Tuple& anchor) {
    all[member].push_back(anchor);
    memory.add(bytes_of({&member, 1}) + bytes_of(anchor));
    return memory.held() + suspects_memory_.held() < budget_.limit() / 4;
  };
  if (!each_pair(lookup.plan, *lookup.plan.suspects, {}, keep)) return;
  suspects_memory_.add(memory.held());
  lookup.all_suspects = std::move(all);
}

void Sameness::each_suspect(size_t tie, const std::vector<Value>& members, const Visit& visit) {
  if (members.empty()) return;
  Lookup& own = lookup(tie);
  own.asked += members.size();
  if (own.plan.suspects_are_few && own.asked > most_asked && !own.tried_all) read_all_suspects(own);
  if (own.all_suspects) {
    for (const Value& member : members) {
      const auto found = own.all_suspects->find(member);
      if (found == own.all_suspects->end()) continue;
      for (const Tuple& anchor : found->second) visit(member, anchor);
    }
    return;
  }
  const TermSet<Value> wanted(members.begin(), members.end());
  const Seed seed(own.plan.member, members, planning_.index);
  each_pair(own.plan, *own.plan.suspects, {&seed}, [&](const Value& member, const Tuple& anchor) {
    if (wanted.contains(member)) visit(member, anchor);
    return true;
  });
}

void Sameness::each_member(size_t tie, const TermSet<Tuple>& anchors, const Visit& visit) {
  if (anchors.empty()) return;
  const plan::TieLookup& plan = lookup(tie).plan;
  std::deque<Seed> own;
  Seeds seeds;
  for (size_t i = 0; i < plan.anchors.size(); ++i) {
    TermSet<Value> values;
    for (const Tuple& anchor : anchors) values.insert(anchor[i]);
    seeds.push_back(&own.emplace_back(plan.anchors[i], std::vector(values.begin(), values.end()),
                                      planning_.index));
  }
  const plan::Shapes& shapes = planning_.index.reasoning().ties[tie].members;
  each_pair(plan, *plan.pairs, seeds, [&](const Value& member, const Tuple& anchor) {
    if (anchors.contains(anchor) && shapes.contains(planning_.index.shape_of(*member)))
      visit(member, anchor);
    return true;
  });
}

}  // namespace cw::exec
