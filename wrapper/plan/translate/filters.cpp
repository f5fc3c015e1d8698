#include "wrapper/plan/translate/filters.hpp"

#include "wrapper/plan/conditions/verdict.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/translate/sinking.hpp"
#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::plan {
namespace {

using sparql::Expression;
using sparql::Op;
using Trials = std::map<const sparql::Pattern*, std::optional<Trial>>;

void plan_trials(Planning& planning, const Expression& expression, const Variables& outer,
                 Trials& trials) {
  if (expression.op == Op::exists)
    trials[expression.pattern.get()] = plan_exists(planning, expression.pattern, outer);
  for (const Expression& argument : expression.arguments)
    plan_trials(planning, argument, outer, trials);
}

// Each EXISTS that has a plan becomes a variable, which a join beneath sets.
void mark_exists(Planning& planning, Expression& expression, const Trials& trials, NodePtr& input) {
  for (Expression& argument : expression.arguments) mark_exists(planning, argument, trials, input);
  if (expression.op != Op::exists) return;
  const std::optional<Trial>& trial = trials.at(expression.pattern.get());
  if (!trial) return;
  Plan partner = trial->plan;
  partner.restrict_by(Plan::of(input));
  const Variable mark = planning.fresh_variable();
  input = planning.node(Join{Join::Kind::mark, trial->conditions, mark},
                        {input, to_node(planning, std::move(partner))},
                        "the EXISTS is not one exact SQL subquery");
  expression = variable_expression(mark);
}

class Filtering {
 public:
  Filtering(Planning& planning, const Expression& condition, const Variables& outer)
      : planning_(planning), condition_(condition), used_(mentioned(condition)) {
    plan_trials(planning, condition, outer, trials_);
  }

  void add(Block block) {
    planning_.check();
    if (block.is_open()) {
      const size_t whole = size_of(block);
      std::vector<Block> pieces = split_for_condition(std::move(block));
      planning_.room.take_growth(whole, size_of(pieces));
      for (Block& piece : pieces) add_open(std::move(piece));
    } else if (add_to_having(block) || add_before_distinct(block)) {
      done_.add(std::move(block));
    } else {
      if (why_.empty()) why_ = "it follows grouping, order or a limit";
      rest_.add(std::move(block));
    }
  }

  Plan finish(std::vector<NodePtr> nodes) {
    for (NodePtr& node : nodes) {
      std::optional<Plan> below =
          trials_.empty() ? filter_below(planning_, *node, condition_) : std::nullopt;
      if (below) done_.add(std::move(*below));
      if (!below) rest_.nodes.push_back(std::move(node));
    }
    if (rest_.is_empty()) return std::move(done_);
    NodePtr input = to_node(planning_, std::move(rest_));
    Expression condition = condition_;
    mark_exists(planning_, condition, trials_, input);
    if (has_exists(condition))
      why_ = "its EXISTS depends on each solution's values, so it is run for each";
    done_.nodes.push_back(planning_.node(Filter{{std::move(condition)}}, {std::move(input)}, why_));
    return std::move(done_);
  }

 private:
  // One fan can be judged alternative by alternative, but a subquery can't look into any.
  std::vector<Block> split_for_condition(Block block) const {
    std::optional<size_t> kept;
    Variables others;
    for (const Variable variable : used_) {
      const std::optional<size_t> fan = block.fan_of(variable);
      if (!kept && trials_.empty()) kept = fan;
      if (fan && fan != kept) others.insert(variable);
    }
    return planning_.room.split(std::move(block), others);
  }

  Bindings scope_of(const Bindings& own, const Bindings& more = {}) const {
    Bindings scope;
    for (const Variable variable : used_) {
      for (const Bindings* some : {&own, &more}) {
        if (const auto found = some->find(variable); found != some->end()) scope.insert(*found);
      }
    }
    return scope;
  }

  Condition condition_for(Bindings scope) {
    Verdict verdict = judge(planning_, condition_, scope);
    if (!verdict.doubt.empty()) {
      verdict.yes = both(std::move(verdict.yes),
                         checked({condition_, std::move(scope),
                                  sparql::print(condition_, planning_.query), verdict.doubt}));
    }
    planning_.room.take(size_of(verdict.yes));
    return std::move(verdict.yes);
  }

  // A check runs once a row, and a random one must run once a solution.
  void add_open(Block block) {
    const auto in_fan = std::ranges::find_if(
        used_, [&](Variable variable) { return block.fan_of(variable).has_value(); });
    bool decided = true;
    if (!sparql::is_deterministic(condition_)) {
      decided = false;
      why_ = "its value is random";
    } else if (!trials_.empty()) {
      decided = add_with_subqueries(block);
    } else if (in_fan == used_.end()) {
      block.where = both(std::move(block.where), condition_for(scope_of(block.bindings)));
    } else {
      for (Alternative& each : block.fans[block.fan_of(*in_fan).value_or(0)]) {
        each.guard =
            both(std::move(each.guard), condition_for(scope_of(block.bindings, each.bindings)));
      }
    }
    optimise(block);
    (decided ? done_ : rest_).add(std::move(block));
  }

  bool add_with_subqueries(Block& block) {
    const Verdict verdict =
        judge(planning_, condition_, scope_of(block.bindings), [&](const Expression& exists) {
          const std::optional<Trial>& trial = trials_.at(exists.pattern.get());
          return trial ? exists_in_sql(planning_, block, *trial) : std::nullopt;
        });
    planning_.room.take(size_of(verdict.yes));
    block.where = both(std::move(block.where), verdict.yes);
    return verdict.doubt.empty();
  }

  bool add_before_distinct(Block& block) {
    const auto is_computed = [](const auto& entry) {
      return std::ranges::any_of(entry.second,
                                 [](const Case& each) { return each.symbol.computed != nullptr; });
    };
    if (!block.grouping || block.grouping->keys.empty() || block.limit || !block.fans.empty() ||
        !trials_.empty() || !sparql::is_deterministic(condition_) ||
        std::ranges::any_of(block.bindings, is_computed))
      return false;
    const Verdict verdict = judge(planning_, condition_, scope_of(block.bindings));
    block.where = both(std::move(block.where), without_checks(verdict.yes));
    why_ = verdict.doubt;
    return why_.empty() && verdict.yes.is_exact();
  }

  // Only over aggregates: engines differ in what else HAVING may name.
  bool add_to_having(Block& block) {
    if (!block.grouping || block.grouping->as_distinct || block.limit || !block.fans.empty() ||
        !trials_.empty())
      return false;
    const Bindings scope = scope_of(block.bindings);
    for (const auto& [variable, binding] : scope) {
      if (std::ranges::none_of(binding,
                               [](const Case& each) { return each.symbol.computed != nullptr; }))
        return false;
    }
    Verdict verdict = judge(planning_, condition_, scope);
    why_ = verdict.doubt;
    if (why_.empty())
      block.grouping->having = both(std::move(block.grouping->having), std::move(verdict.yes));
    return why_.empty();
  }

  Planning& planning_;
  const Expression& condition_;
  Variables used_;
  Trials trials_;
  Plan done_;
  Plan rest_;
  std::string why_;
};

void add_alias(Bindings& bindings, Variable alias, Variable original) {
  if (const auto found = bindings.find(original); found != bindings.end())
    bindings[alias] = found->second;
}

}  // namespace

Plan filter(Planning& planning, Plan input, const Expression& condition) {
  const bool on_computed = !(mentioned(condition) & input.assigned()).empty();
  if (on_computed) input = settled(planning, std::move(input));
  if (input.is_empty()) return {};
  Filtering filtering(planning, condition, input.variables());
  for (Block& block : input.blocks) filtering.add(std::move(block));
  Plan result = filtering.finish(std::move(input.nodes));
  result.assignments = std::move(input.assignments);
  return result;
}

Plan extend(Planning& planning, Plan input, Variable variable, Expression expression) {
  if (has_exists(expression) && !input.is_empty()) {
    Trials trials;
    plan_trials(planning, expression, input.variables(), trials);
    NodePtr node = to_node(planning, std::move(input));
    mark_exists(planning, expression, trials, node);
    return Plan::of(planning.node(Extend{{{variable, std::move(expression)}}}, {std::move(node)}));
  }
  const bool is_alias =
      expression.op == Op::variable && !input.assigned().contains(expression.variable);
  // An earlier assignment that names the variable must still find it unbound.
  if (!input.nodes.empty() || input.assignment_inputs().contains(variable) ||
      (!is_alias && expression.op != Op::constant)) {
    input.assignments.push_back({variable, std::move(expression)});
    return input;
  }
  for (Block& block : input.blocks) {
    if (!is_alias) {
      block.bindings[variable] = {
          {{}, constant_symbol(eval::make_value(expression.term), planning.index)}};
      continue;
    }
    add_alias(block.bindings, variable, expression.variable);
    for (Fan& fan : block.fans) {
      for (Alternative& alternative : fan)
        add_alias(alternative.bindings, variable, expression.variable);
    }
  }
  return input;
}

}  // namespace cw::plan
