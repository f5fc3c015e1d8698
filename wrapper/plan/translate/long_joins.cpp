#include "wrapper/plan/translate/joins.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

constexpr size_t parts_in_a_turn = 24;

double rows_of(const Plan& plan) {
  double rows = 0;
  for (const Block& block : plan.blocks) rows += estimated_rows(block);
  for (const NodePtr& node : plan.nodes) rows += node->rows;
  return rows;
}

// The smallest, and then as written, except that a part waits until it shares a variable with one
// before it, if it can.
std::vector<Plan> in_connected_order(std::vector<Plan> parts) {
  std::map<Variable, std::vector<size_t>> users;
  std::set<size_t> apart;
  for (size_t i = 0; i < parts.size(); ++i) {
    apart.insert(i);
    for (const Variable variable : parts[i].variables()) users[variable].push_back(i);
  }
  std::set<size_t> connected;
  connected.insert(apart.extract(std::ranges::min_element(parts, {}, &rows_of) - parts.begin()));
  std::vector<Plan> ordered;
  while (ordered.size() < parts.size()) {
    std::set<size_t>& from = connected.empty() ? apart : connected;
    ordered.push_back(std::move(parts[from.extract(from.begin()).value()]));
    for (const Variable variable : ordered.back().variables()) {
      for (const size_t user : users[variable]) connected.insert(apart.extract(user));
      users[variable].clear();
    }
  }
  return ordered;
}

struct Turn {
  std::vector<Plan> parts;
  Expressions conditions;
  Variables first_bound;  // here
  Variables last_used;
};

// A condition goes in the turn after which its variables can't change.
std::vector<Turn> turns_for(std::vector<Plan> parts, Expressions conditions) {
  std::vector<Turn> turns(1 + (parts.size() - 1) / parts_in_a_turn);
  std::map<Variable, size_t> last_bound;
  for (size_t i = 0; i < parts.size(); ++i) {
    Turn& turn = turns[i / parts_in_a_turn];
    for (const Variable variable : parts[i].variables()) {
      if (last_bound.insert_or_assign(variable, i / parts_in_a_turn).second)
        turn.first_bound.insert(variable);
    }
    turn.parts.push_back(std::move(parts[i]));
  }
  std::map<Variable, size_t> last_used = last_bound;
  for (sparql::Expression& condition : conditions) {
    const Variables used = mentioned(condition);
    size_t turn = sparql::is_deterministic(condition) ? 0 : turns.size() - 1;
    for (const Variable variable : used) turn = std::max(turn, last_bound[variable]);
    for (const Variable variable : used) last_used[variable] = std::max(last_used[variable], turn);
    turns[turn].conditions.push_back(std::move(condition));
  }
  for (const auto& [variable, turn] : last_used) turns[turn].last_used.insert(variable);
  return turns;
}

}  // namespace

Plan join_in_turns(Planning& planning, std::vector<Plan> parts, Expressions conditions,
                   const Variables& needed) {
  std::optional<Plan> joined;
  Variables kept;
  for (Turn& turn : turns_for(in_connected_order(std::move(parts)), std::move(conditions))) {
    kept |= turn.first_bound;
    for (const Variable variable : turn.last_used - needed) kept.erase(variable);
    const Lead lead = joined && !joined->nodes.empty() ? Lead::last : Lead::smallest;
    // Last, so that the small parts meet each other before the large one is copied.
    if (joined) turn.parts.push_back(std::move(*joined));
    joined = join_all(planning, std::move(turn.parts), std::move(turn.conditions), kept, lead);
    joined->keep_only(kept);
  }
  return std::move(joined).value_or(Plan());
}

}  // namespace cw::plan
