#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/sql/statement.hpp"
#include "wrapper/plan/translate/aggregates.hpp"
#include "wrapper/plan/translate/modifiers.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

using sparql::Aggregate;
using sparql::Expression;
using sparql::Op;
using Kind = Aggregate::Kind;

Expression integer(const char* digits) {
  return constant_expression(rdf::literal(digits, xsd::integer));
}

// `weight` if the expression has a value, and otherwise 0.
Expression if_bound(const Expression& value, const Expression& weight) {
  return call(Op::coalesce,
              {call(Op::if_then_else, {call(Op::same_term, {value, value}), weight, integer("0")}),
               integer("0")});
}

bool can_group(const Block& block) {
  return block.is_open() && block.is_exact() && !block.atoms.empty() &&
         (block.fans.empty() || has_constant_fan(block));
}

// With a fan, each alternative gets aggregates of its own over the rows that it applies to.
std::optional<Block> grouped(const Planning& planning, Block block, const Variables& keys,
                             const std::vector<Aggregate>& aggregates, bool never_empty) {
  Grouping grouping{group_keys(block, keys).keys};
  if (never_empty && grouping.keys.empty()) grouping.having = has_rows();
  Fan results = block.fans.empty() ? Fan(1) : block.fans[0];
  for (Alternative& each : results) {
    std::erase_if(each.bindings, [&](const auto& entry) { return !keys.contains(entry.first); });
    for (const Aggregate& aggregate : aggregates) {
      std::optional<Binding> value =
          aggregate_in_sql(block, aggregate, never_empty, planning.index, each.guard);
      if (!value) return std::nullopt;
      each.bindings[aggregate.result] = std::move(*value);
    }
    if (!each.guard.is_true()) each.guard = has_rows(each.guard);
  }
  block.keep_only(keys);
  if (block.fans.empty()) {
    block.bindings.merge(results[0].bindings);
  } else {
    block.fans[0] = std::move(results);
  }
  block.grouping = std::move(grouping);
  return fits_one_statement(block) ? std::optional(std::move(block)) : std::nullopt;
}

// The database groups more finely than asked, and we merge its groups. What it can't aggregate, it
// groups by, and says how many rows had each value.
class TwoSteps {
 public:
  TwoSteps(Planning& planning, Plan& input, const Group& wanted)
      : planning_(planning),
        input_(input),
        keys_(to_set(wanted.keys) | input.assignment_inputs()),
        final_{wanted.keys} {
    for (const Aggregate& aggregate : wanted.aggregates) split(aggregate);
  }

  Plan plan() {
    Plan parts;
    Plan ungrouped{.nodes = std::move(input_.nodes)};
    for (Block& block : input_.blocks) {
      std::optional<Block> done =
          can_group(block) ? grouped(planning_, block, keys_, partial_, true) : std::nullopt;
      (done ? parts : ungrouped).add(done ? std::move(*done) : std::move(block));
    }
    if (!ungrouped.is_empty()) {
      for (const Aggregate& aggregate : partial_)
        ungrouped.assignments.push_back({aggregate.result, of_one_solution(aggregate)});
      parts.nodes.push_back(to_node(planning_, std::move(ungrouped)));
    }
    parts.assignments = std::move(input_.assignments);
    Plan result = Plan::of(
        planning_.node(std::move(final_), {to_node(planning_, std::move(parts))},
                       "SQL can do only part of this grouping exactly, so we merge its groups"));
    result.assignments = std::move(averages_);
    return result;
  }

 private:
  static Expression of_one_solution(const Aggregate& aggregate) {
    if (!aggregate.argument) return integer("1");
    return aggregate.kind == Kind::count ? if_bound(*aggregate.argument, integer("1"))
                                         : *aggregate.argument;
  }

  bool is_native(const Aggregate& aggregate) const {
    return !aggregate.distinct && std::ranges::all_of(input_.blocks, [&](const Block& block) {
      return !can_group(block) || aggregate_in_sql(block, aggregate, true, planning_.index);
    });
  }

  Expression add_partial(Aggregate aggregate) {
    aggregate.result = planning_.fresh_variable();
    return variable_expression(partial_.emplace_back(std::move(aggregate)).result);
  }

  const Expression& row_count() {
    if (!row_count_) row_count_ = add_partial({});
    return *row_count_;
  }

  void split_average(const Aggregate& average) {
    Aggregate sum = average;
    sum.kind = Kind::sum;
    sum.result = planning_.fresh_variable();
    const Aggregate count{.result = planning_.fresh_variable()};
    split(sum);
    split(count);
    const Expression rows = variable_expression(count.result);
    averages_.push_back(
        {average.result,
         call(Op::if_then_else, {call(Op::equal, {rows, integer("0")}), integer("0"),
                                 call(Op::divide, {variable_expression(sum.result), rows})})});
  }

  void split(Aggregate aggregate) {
    if (aggregate.kind == Kind::avg && !aggregate.distinct) {
      split_average(aggregate);
      return;
    }
    const bool adds_up =
        !aggregate.distinct && (aggregate.kind == Kind::count || aggregate.kind == Kind::sum);
    if (!aggregate.argument) {
      aggregate.argument = row_count();
    } else if (is_native(aggregate) && !input_.assigned().contains(aggregate.argument->variable)) {
      aggregate.argument = add_partial(aggregate);
    } else {
      const Expression value = *aggregate.argument;
      keys_ |= mentioned(value);
      if (adds_up)
        aggregate.argument = aggregate.kind == Kind::count
                                 ? if_bound(value, row_count())
                                 : call(Op::multiply, {value, row_count()});
    }
    if (adds_up) aggregate.kind = Kind::sum;
    final_.aggregates.push_back(std::move(aggregate));
  }

  Planning& planning_;
  Plan& input_;
  Variables keys_;
  std::vector<Aggregate> partial_;
  std::optional<Expression> row_count_;
  Group final_;
  std::vector<Assignment> averages_;
};

bool may_be_real(const Plan& input, const Variables& variables) {
  return std::ranges::any_of(input.blocks, [&](const Block& block) {
    return std::ranges::any_of(block.bindings, [&](const auto& entry) {
      return variables.contains(entry.first) &&
             std::ranges::any_of(entry.second, [](const Case& each) {
               return each.symbol.is_value() && each.symbol.type().form == db::Type::real;
             });
    });
  });
}

// Whether no two solutions have the same value for it.
bool is_key_of(const Plan& input, Variable variable) {
  if (!input.is_one_block() || !input.blocks[0].is_open() || !input.blocks[0].fans.empty())
    return false;
  Block block = input.blocks[0];
  block.keep_only({variable});
  return has_no_repeats(block);
}

// Empty if the database can help.
std::string why_all_ours(const Plan& input, const Group& wanted) {
  if (std::ranges::none_of(input.blocks, can_group))
    return "its input is not an exact SQL statement";
  for (const Assignment& assignment : input.assignments) {
    if (!sparql::is_deterministic(assignment.expression)) return "a value in it is random";
  }
  for (const Aggregate& aggregate : wanted.aggregates) {
    if (aggregate.distinct ? !aggregate.argument : aggregate.kind == Kind::group_concat)
      return "an aggregate needs every solution";
    if (!aggregate.argument) continue;
    if (!sparql::is_deterministic(*aggregate.argument)) return "a value in it is random";
    const bool sums = aggregate.kind == Kind::sum || aggregate.kind == Kind::avg;
    if (sums && may_be_real(input, mentioned(*aggregate.argument)))
      return "SQL's sum of doubles differs from XSD's at infinity";
  }
  return {};
}

}  // namespace

bool has_constant_fan(const Block& block) {
  return block.fans.size() == 1 &&
         std::ranges::all_of(block.fans[0], [](const Alternative& alternative) {
           return std::ranges::all_of(alternative.bindings, [](const auto& entry) {
             return is_certain(entry.second) && entry.second[0].symbol.constant;
           });
         });
}

Plan group(Planning& planning, Plan input, Group grouping) {
  const Variables certain = input.certain();
  Variables used = to_set(grouping.keys) | to_set(grouping.visible);
  for (Aggregate& aggregate : grouping.aggregates) {
    std::optional<Expression>& argument = aggregate.argument;
    const bool counts_all = aggregate.kind == Kind::count && argument &&
                            argument->op == Op::variable && certain.contains(argument->variable) &&
                            (!aggregate.distinct || is_key_of(input, argument->variable));
    if (counts_all) {
      argument.reset();
      aggregate.distinct = false;
    }
    if (argument) used |= mentioned(*argument);
  }
  input.keep_only(used);

  if (std::string why = why_all_ours(input, grouping); !why.empty()) {
    return Plan::of(
        planning.node(std::move(grouping), {to_node(planning, std::move(input))}, std::move(why)));
  }
  const Variables keys = to_set(grouping.keys);
  if (input.is_one_block() && input.assignments.empty() && input.blocks[0].fans.empty() &&
      group_keys(input.blocks[0], keys).exact) {
    if (std::optional<Block> block =
            grouped(planning, input.blocks[0], keys, grouping.aggregates, !keys.empty()))
      return Plan::of(std::move(*block));
  }
  return TwoSteps(planning, input, grouping).plan();
}

}  // namespace cw::plan
