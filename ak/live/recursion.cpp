// Tells recursion that is only apparent from the real kind, and the linear from the rest.
#include "ak/live/definitions.hpp"
#include "drivers/base/text.hpp"

namespace cw::ak {
namespace {

constexpr size_t deepest_search = 8;
constexpr size_t most_tries = 200;
constexpr size_t deepest_unfolding = 24;
constexpr size_t most_goals_unfolded = 400;

// "C is what has the value v" runs both ways, and "C is an A that ..." puts C below A. Neither can
// give the second predicate anything that it lacked.
class Circularity {
 public:
  Circularity(const Definitions& definitions, const Extents& extents)
      : definitions_(definitions), extents_(extents) {}

  bool is_circular(const Clause& clause) {
    tries_ = 0;
    path_.clear();
    return !can_add(instance_of(clause, nullptr));
  }

 private:
  // With variables of its own, and with `goal` for its head. A test for one value counts as it.
  Clause instance_of(Clause clause, const Goal* goal) {
    std::map<Argument, Argument> values;
    for (const ValueTest& test : clause.tests) {
      if (test.range.kind == DataRange::Kind::one_of && test.range.values.size() == 1)
        values.emplace(test.variable, test.range.values[0]);
    }
    for (size_t i = 0; goal != nullptr && i < goal->arguments.size(); ++i)
      values.emplace(clause.head.arguments[i], goal->arguments[i]);
    const auto rename = [&](Goal& each) {
      for (Argument& argument : each.arguments) {
        if (std::holds_alternative<std::uint32_t>(argument))
          argument = values.try_emplace(argument, ++variables_).first->second;
      }
    };
    rename(clause.head);
    std::ranges::for_each(clause.body, rename);
    return clause;
  }

  bool can_add(const Clause& clause) {
    if (std::ranges::any_of(clause.body, [&](const Goal& goal) {
          return goal == clause.head || contains(path_, goal);
        }))
      return false;
    path_.push_back(clause.head);
    bool live = false;
    bool possible = true;
    for (const Goal& goal : clause.body) {
      const bool from_data = possible && can_come_from_data(goal);
      live = live || from_data;
      possible = possible && (from_data || extents_.has_facts(predicate_of(goal)));
    }
    path_.pop_back();
    return live && possible;
  }

  bool can_come_from_data(const Goal& goal) {
    const auto found = definitions_.find(predicate_of(goal));
    if (found == definitions_.end()) return false;
    const Definition& definition = found->second;
    const bool gave_up = path_.size() > deepest_search || ++tries_ > most_tries;
    if (gave_up || !definition.sources.empty() || definition.transitive != nullptr ||
        extents_.has_unsettled_facts(found->first))
      return true;
    return std::ranges::any_of(definition.derivations, [&](const Derivation& way) {
      return can_add(instance_of(way.clause, &goal));
    });
  }

  const Definitions& definitions_;
  const Extents& extents_;
  std::vector<Goal> path_;
  std::uint32_t variables_ = 0;
  size_t tries_ = 0;
};

bool occurs_in(const Argument& argument, const std::vector<Goal>& goals) {
  return std::holds_alternative<std::uint32_t>(argument) &&
         std::ranges::any_of(goals,
                             [&](const Goal& goal) { return contains(goal.arguments, argument); });
}

// Returns false unless the one recursive goal differs from the head in just one end.
bool take_as_step(Derivation way, Definition& definition) {
  const Goal head = way.clause.head;
  std::vector<Goal>& body = way.clause.body;
  const auto is_recursive = [&](const Goal& goal) {
    return predicate_of(goal) == predicate_of(head);
  };
  const Goal again = *std::ranges::find_if(body, is_recursive);
  if (std::erase_if(body, is_recursive) > 1) return false;
  for (size_t moved = 0; moved < head.arguments.size(); ++moved) {
    const Argument& from = head.arguments[moved];
    const Argument& to = again.arguments[moved];
    if (from == to || !occurs_in(from, body) || !occurs_in(to, body)) continue;
    if (head.arguments.size() == 2) {
      const Argument& fixed = head.arguments[1 - moved];
      const auto tests_it = [&](const ValueTest& test) { return Argument(test.variable) == fixed; };
      if (fixed != again.arguments[1 - moved] || std::holds_alternative<rdf::Term>(fixed) ||
          occurs_in(fixed, body) || std::ranges::any_of(way.clause.tests, tests_it)) {
        continue;
      }
    }
    way.clause.head.arguments = moved == 0 ? std::vector{from, to} : std::vector{to, from};
    (moved == 0 ? definition.steps_before : definition.steps_after).push_back(std::move(way));
    return true;
  }
  return false;
}

void take_steps(const Predicate& predicate, Definition& definition) {
  Definition linear = definition;
  linear.derivations.clear();
  for (const Derivation& way : definition.derivations) {
    if (std::ranges::none_of(way.clause.body,
                             [&](const Goal& goal) { return predicate_of(goal) == predicate; })) {
      linear.derivations.push_back(way);
    } else if (!take_as_step(way, linear)) {
      definition.in_memory = true;
      return;
    }
  }
  definition = std::move(linear);
}

// Counts the goals that unfolding each predicate takes. A cycle is cut at the predicate that it
// comes back to.
class Sizer {
 public:
  explicit Sizer(Definitions& definitions) : definitions_(definitions) {}

  size_t size_of(const Predicate& predicate) {
    const auto found = definitions_.find(predicate);
    if (found == definitions_.end() || found->second.in_memory) return 1;
    if (const auto known = sizes_.find(predicate); known != sizes_.end()) return known->second;
    Definition& definition = found->second;
    if (open_.size() > deepest_unfolding || !open_.insert(predicate).second) {
      definition.in_memory = true;
      return 1;
    }
    size_t largest = 0;
    size_t size = 1;
    for (const auto* ways :
         {&definition.derivations, &definition.steps_before, &definition.steps_after}) {
      for (const Derivation& way : *ways) {
        size_t own = 0;
        for (const Goal& goal : way.clause.body) own += size_of(predicate_of(goal));
        largest = std::max(largest, own);
        size += own;
      }
    }
    open_.erase(predicate);
    // Many plain alternatives cost no more than they are long. Nesting is what multiplies.
    definition.in_memory = definition.in_memory || largest > most_goals_unfolded;
    return sizes_[predicate] = definition.in_memory ? 1 : size;
  }

 private:
  Definitions& definitions_;
  std::set<Predicate> open_;
  std::map<Predicate, size_t> sizes_;
};

}  // namespace

void drop_circular_clauses(Definitions& definitions, const Extents& extents) {
  Circularity circularity(definitions, extents);
  for (auto& [predicate, definition] : definitions) {
    std::vector<Derivation>& ways = definition.derivations;
    for (size_t i = ways.size(); i-- > 0;) {
      if (circularity.is_circular(ways[i].clause))
        ways.erase(ways.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
}

void plan_recursion(Definitions& definitions) {
  for (auto& [predicate, definition] : definitions) take_steps(predicate, definition);
  Sizer sizer(definitions);
  for (const auto& [predicate, definition] : definitions) sizer.size_of(predicate);
}

}  // namespace cw::ak
