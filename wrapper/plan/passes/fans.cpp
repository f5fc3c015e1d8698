#include "drivers/base/text.hpp"
#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

void hoist_conditions(Fan& fan, Block& block) {
  std::vector<Condition> shared;
  for (const Condition& part : fan[0].guard.conjuncts()) {
    if (std::ranges::all_of(
            fan, [&](const Alternative& a) { return contains(a.guard.conjuncts(), part); }))
      shared.push_back(part);
  }
  if (shared.empty()) return;
  for (Alternative& alternative : fan) {
    std::vector<Condition> own;
    for (const Condition& part : alternative.guard.conjuncts()) {
      if (!contains(shared, part)) own.push_back(part);
    }
    alternative.guard = all_of(std::move(own));
  }
  block.where = both(std::move(block.where), all_of(std::move(shared)));
}

void hoist_bindings(Fan& fan, Block& block) {
  std::vector<Variable> shared;
  for (const auto& entry : fan[0].bindings) {
    const auto agrees = [&](const Alternative& a) {
      return a.bindings.at(entry.first) == entry.second;
    };
    if (std::ranges::all_of(fan, agrees)) shared.push_back(entry.first);
  }
  for (const Variable variable : shared) {
    block.bindings[variable] = std::move(fan[0].bindings[variable]);
    for (Alternative& alternative : fan) alternative.bindings.erase(variable);
  }
}

}  // namespace

void hoist_from_fans(Block& block) {
  for (Fan& fan : block.fans) {
    std::erase_if(fan, [](const Alternative& alternative) { return alternative.guard.is_false(); });
    if (fan.empty()) {
      block.where = truth(false);
      continue;
    }
    hoist_conditions(fan, block);
    hoist_bindings(fan, block);
  }
  std::erase_if(block.fans, [](const Fan& fan) { return fan.size() < 2; });
}

}  // namespace cw::plan
