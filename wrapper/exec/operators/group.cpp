// GROUP BY, by hashing.
#include "wrapper/eval/accumulator.hpp"
#include "wrapper/exec/run.hpp"

namespace cw::exec {
namespace {

class Groups {
 public:
  Groups(const plan::Group& group, const Call& call)
      : group_(group), call_(call), memory_(call.run.budget(), "for its groups") {
    if (group.keys.empty()) accumulators_of(key_);
  }

  void add(const Solution& solution) {
    pick(solution, group_.keys, key_);
    pick(solution, group_.visible, visible_);
    std::vector<eval::Accumulator>& accumulators = accumulators_of(key_);
    for (size_t i = 0; i < accumulators.size(); ++i) {
      const size_t before = accumulators[i].bytes();
      if (const std::optional<sparql::Expression>& argument = group_.aggregates[i].argument) {
        accumulators[i].add(call_.run.evaluate(call_.node, *argument, solution));
      } else {
        accumulators[i].add_solution(visible_);
      }
      if (const size_t after = accumulators[i].bytes(); after > before) memory_.add(after - before);
    }
  }

  bool emit() const {
    Solution solution = call_.run.blank_solution();
    return std::ranges::all_of(in_order_, [&](const Table::value_type* entry) {
      call_.run.control().check();
      for (size_t i = 0; i < group_.keys.size(); ++i) solution[group_.keys[i]] = entry->first[i];
      for (size_t i = 0; i < group_.aggregates.size(); ++i)
        solution[group_.aggregates[i].result] = entry->second[i].result();
      return call_.emit(solution);
    });
  }

 private:
  using Table = TermMap<Tuple, std::vector<eval::Accumulator>>;

  std::vector<eval::Accumulator>& accumulators_of(const Tuple& key) {
    const auto [entry, added] = table_.try_emplace(key);
    if (!added) return entry->second;
    in_order_.push_back(&*entry);
    memory_.add(bytes_of(key));
    entry->second.reserve(group_.aggregates.size());
    for (const sparql::Aggregate& aggregate : group_.aggregates)
      memory_.add(entry->second.emplace_back(aggregate).bytes());
    return entry->second;
  }

  const plan::Group& group_;
  const Call& call_;
  Budget::Share memory_;
  Table table_;
  std::vector<const Table::value_type*> in_order_;
  Tuple key_;
  Tuple visible_;
};

}  // namespace

bool execute(const plan::Group& group, const Call& call) {
  Seeds on_keys = call.seeds;
  std::erase_if(on_keys, [&](const Seed* seed) {
    return std::ranges::find(group.keys, seed->variable) == group.keys.end();
  });
  Groups groups(group, call);
  call.run.run(*call.node.inputs[0], on_keys, [&](Solution& solution) {
    groups.add(solution);
    return true;
  });
  return groups.emit();
}

}  // namespace cw::exec
