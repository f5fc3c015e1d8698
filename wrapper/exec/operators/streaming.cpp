// The operators that pass each solution on as it comes.
#include "wrapper/exec/run.hpp"

namespace cw::exec {

bool execute(const plan::Union& /*branches*/, const Call& call) {
  return std::ranges::all_of(call.node.inputs, [&](const plan::NodePtr& input) {
    return call.run.run(*input, call.seeds, call.emit);
  });
}

bool execute(const plan::Filter& filter, const Call& call) {
  return call.run_input([&](Solution& solution) {
    const auto holds = [&](const sparql::Expression& condition) {
      return call.run.holds(call.node, condition, solution);
    };
    return !std::ranges::all_of(filter.conditions, holds) || call.emit(solution);
  });
}

// The producer uses its solution again, and must get it back without what we added.
bool execute(const plan::Extend& extend, const Call& call) {
  const auto is_unwanted = [&](const plan::Assignment& assignment) {
    const Seed* seed = find_seed(call.seeds, assignment.variable);
    if (seed == nullptr || assignment.expression.op != sparql::Op::constant) return false;
    const Value constant = call.run.evaluate(call.node, assignment.expression, {});
    return std::ranges::none_of(seed->values,
                                [&](const Value& value) { return *value == *constant; });
  };
  if (std::ranges::any_of(extend.assignments, is_unwanted)) return true;
  return call.run_input([&](Solution& solution) {
    for (const auto& [variable, expression] : extend.assignments)
      solution[variable] = call.run.evaluate(call.node, expression, solution);
    const bool more = call.emit(solution);
    for (const plan::Assignment& assignment : extend.assignments)
      solution[assignment.variable] = nullptr;
    return more;
  });
}

bool execute(const plan::Distinct& distinct, const Call& call) {
  Budget::Share memory(call.run.budget(), "for DISTINCT");
  TermSet<Tuple> seen;
  Tuple tuple;
  return call.run_input([&](Solution& solution) {
    pick(solution, distinct.variables, tuple);
    if (!seen.insert(tuple).second) return true;
    memory.add(bytes_of(tuple));
    return call.emit(solution);
  });
}

bool execute(const plan::Slice& slice, const Call& call) {
  std::uint64_t skipped = 0;
  std::uint64_t given = 0;
  bool wanted = true;
  call.run.run(*call.node.inputs[0], {}, [&](Solution& solution) {
    if (skipped < slice.offset) return ++skipped > 0;
    wanted = call.emit(solution);
    return wanted && ++given != slice.limit;
  });
  return wanted;
}

}  // namespace cw::exec
