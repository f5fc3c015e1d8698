#include "wrapper/plan/patterns/sets.hpp"

#include "wrapper/plan/knowledge/once.hpp"
#include "wrapper/plan/translate/modifiers.hpp"

namespace cw::plan {

Plan unfold_as_set(Planning& planning, const sparql::Triple& triple, const sparql::Node& graph,
                   const Rules& rules, const Unfold& unfold) {
  std::map<size_t, Rules> rivals;
  for (const IndexedRule* each : rules) {
    if (const std::optional<size_t> rivalry = each->rule->rivalry) rivals[*rivalry].push_back(each);
  }
  std::erase_if(rivals, [](const auto& entry) { return entry.second.size() < 2; });
  Rules single;
  Rules loose;
  std::vector<Rules> groups;
  for (const IndexedRule* each : rules) {
    const bool has_rival = rivals.contains(each->rule->rivalry.value_or(SIZE_MAX));
    (has_rival || each->rule->repeats ? loose : single).push_back(each);
    if (!has_rival && each->rule->repeats) groups.push_back({each});
  }
  Plan plan = unfold(single);
  if (loose.empty()) return plan;

  Variables variables = variables_in(triple);
  if (const auto* variable = std::get_if<Variable>(&graph)) variables.insert(*variable);
  // All that is said of one thing is little, and is best read a table at a time.
  if (!planning.pushdown || (std::holds_alternative<rdf::Term>(triple.subject) &&
                             std::holds_alternative<Variable>(triple.predicate))) {
    plan.add(distinct(planning, unfold(loose), variables));
    return plan;
  }
  for (auto& [rivalry, group] : rivals) groups.push_back(std::move(group));
  for (const Rules& group : groups) {
    Plan branches;
    for (const IndexedRule* each : group) branches.add(unfold({each}));
    plan.add(each_once(planning, std::move(branches), variables));
  }
  return plan;
}

}  // namespace cw::plan
