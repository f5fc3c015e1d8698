#include "wrapper/plan/translate/modifiers.hpp"

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "wrapper/plan/sql/select.hpp"
#include "wrapper/plan/sql/statement.hpp"
#include "wrapper/plan/translate/aggregates.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

using sql::Expr;

constexpr std::uint64_t no_limit = INT64_MAX;

bool can_take_limit(const Block& block) {
  return block.is_exact() && !block.limit && !block.atoms.empty();
}

// Where the solutions are all constants, the only question is whether each occurs.
Block ask_for_each(Block block) {
  Fan fan = std::move(block.fans[0]);
  Block result{.source = block.source, .bindings = std::move(block.bindings)};
  std::vector<std::pair<Condition, Condition>> asked;
  for (Alternative& alternative : fan) {
    auto found =
        std::ranges::find(asked, alternative.guard, &std::pair<Condition, Condition>::first);
    if (found == asked.end()) {
      const Block trial{block.source, block.atoms, block.outer_joins,
                        both(block.where, alternative.guard)};
      found = asked.emplace(asked.end(), alternative.guard,
                            from_sql(to_sql({.kind = Condition::Kind::exists,
                                             .block = std::make_shared<const Block>(trial)})));
    }
    alternative.guard = found->second;
  }
  result.fans.push_back(std::move(fan));
  return result;
}

bool has_decimal(const Block& block) {
  const auto in_case = [](const Case& each) {
    const Symbol& symbol = each.symbol;
    if (symbol.constant) return false;
    if (symbol.is_value()) return symbol.operand().column->type == db::Type::decimal;
    return std::ranges::any_of(symbol.node->choices[0].columns, [&](mapping::ColumnRef c) {
      return symbol.atom.table().columns[c.column].type == db::Type::decimal;
    });
  };
  return std::ranges::any_of(block.bindings, [&](const auto& entry) {
    return std::ranges::any_of(entry.second, in_case);
  });
}

// Returns whether the block now has no repeats.
bool drop_repeats_in_sql(Block& block, const Variables& variables) {
  if (block.grouping || block.limit) return false;
  if (has_no_repeats(block)) return true;
  if (!can_take_limit(block) || !is_within(block.ordered_by, variables)) return false;
  sql::Identity identity = group_keys(block, variables);
  if (!block.fans.empty()) {
    if (identity.keys.empty() && has_constant_fan(block)) block = ask_for_each(std::move(block));
    return false;
  }
  if (identity.keys.empty()) {
    block.limit = 1;
    return identity.exact;
  }
  // As text, 1.0 and 1.00 would stay apart.
  block.grouping = {.keys = std::move(identity.keys), .as_distinct = !has_decimal(block)};
  if (!fits_one_statement(block)) block.grouping.reset();
  return block.grouping && identity.exact;
}

// An IRI sorts as text, which SQL can spell where its key is all integers.
std::optional<std::vector<Expr>> sort_keys_of_node(const Symbol& node) {
  const mapping::Template& name = node.node->choices[0];
  if (node.node->choices.size() > 1 || name.blank || !name.is_plain()) return std::nullopt;
  const sql::Comparisons& engine = node.atom.comparisons();
  std::vector<Expr> keys;
  for (size_t i = 0; i < name.columns.size(); ++i) {
    const sql::Operand key = node.atom.operand(name.columns[i].column);
    if (key.column->type != db::Type::integer || engine.readings(key).size() > 1)
      return std::nullopt;
    // What follows a number must settle its order against a longer one. "#" sorts as the end does.
    const std::string& after = name.texts[i + 1];
    if (after.empty() ? i + 1 < name.columns.size()
                      : is_digit(after[0]) || !is_ascii(after.substr(0, 1)))
      return std::nullopt;
    keys.push_back(engine.digits(key.expr, after.empty() ? "#" : after.substr(0, 1)));
  }
  return keys;
}

std::optional<std::vector<Expr>> sort_keys_of(const Symbol& symbol, const RuleIndex& index) {
  if (index.kinds().has_aliases(symbol.shape) && !symbol.constant) return std::nullopt;
  if (symbol.constant) return std::vector{sql::number("1")};
  if (const std::optional<Symbol> number = as_number(symbol)) return sort_keys_of(*number, index);
  if (symbol.node != nullptr) return sort_keys_of_node(symbol);
  std::vector<Expr> keys = symbol.atom.comparisons().sort_keys(symbol.operand());
  return keys.empty() || !symbol.is_natural() ? std::nullopt : std::optional(std::move(keys));
}

// Each case is NULL outside its guard, so the cases that sort higher must be asked first. Only an
// aggregate has several whose order we know: strings, and below them the values of its type.
bool add_sort_keys(Block& block, Binding binding, bool descending, const RuleIndex& index) {
  if (is_certain(binding) && binding[0].symbol.constant) return true;
  if (binding.size() > 1 && !std::ranges::all_of(binding, [](const Case& each) {
        return each.symbol.computed != nullptr;
      }))
    return false;
  if (binding.size() > 1 && binding[0].symbol.type().form != db::Type::text)
    std::ranges::reverse(binding);
  for (const Case& each : binding) {
    const std::optional<std::vector<Expr>> keys = sort_keys_of(each.symbol, index);
    if (!keys) return false;
    const bool shows_itself = each.symbol.is_value() &&
                              each.guard == not_null(each.symbol.atom, each.symbol.column) &&
                              !each.symbol.computed;
    for (const Expr& key : *keys)
      block.order.push_back({shows_itself ? key : sql::only_if(to_sql(each.guard), key), descending,
                             !each.guard.is_true()});
  }
  return true;
}

// Empty if the block is now sorted.
std::string sort_in_sql(Block& block, const std::vector<sparql::OrderKey>& keys,
                        const RuleIndex& index) {
  if (block.limit || block.atoms.empty()) return "its input is limited already, or not in a table";
  if (block.grouping && block.grouping->keys.empty()) return {};
  if (block.grouping && block.grouping->as_distinct) return "its input has had its repeats dropped";
  Block sorted = block;
  sorted.order.clear();
  for (const auto& [expression, descending] : keys) {
    if (expression.op != sparql::Op::variable) return "a key is computed";
    const auto binding = block.bindings.find(expression.variable);
    if (block.fan_of(expression.variable)) return "a key comes from several columns";
    if (binding != block.bindings.end() &&
        !add_sort_keys(sorted, binding->second, descending, index))
      return "SQL can't sort a key's values as SPARQL does";
    sorted.ordered_by.insert(expression.variable);
  }
  if (!fits_one_statement(sorted)) return "it has more keys than one statement takes";
  block = std::move(sorted);
  return {};
}

}  // namespace

bool has_no_repeats(const Block& block) {
  std::set<std::uint32_t> known;
  for (const auto& [variable, binding] : block.bindings) {
    if (!is_certain(binding) || binding[0].symbol.constant) continue;
    const Symbol& symbol = binding[0].symbol;
    const bool is_row = symbol.names_a_row() && !symbol.node->of_key;
    if (is_row || (symbol.atom.table().is_unique(value_columns(symbol)) &&
                   group_keys(block, {variable}).exact))
      known.insert(symbol.atom.id);
  }
  return block.fans.empty() && has_one_row_for(block, known);
}

Plan distinct(Planning& planning, Plan input, const Variables& variables) {
  if (input.is_empty()) return {};
  input.keep_only(variables);
  const bool repeatable = std::ranges::all_of(input.assignments, [](const Assignment& a) {
    return sparql::is_deterministic(a.expression);
  });
  bool done = input.is_one_block() && input.assignments.empty();
  for (Block& block : input.blocks)
    done = repeatable && drop_repeats_in_sql(block, variables | input.assignment_inputs()) && done;
  if (done) return input;
  return Plan::of(planning.node(Distinct{{variables.begin(), variables.end()}},
                                {to_node(planning, std::move(input))},
                                "SQL can't rule out every repeat"));
}

Plan order(Planning& planning, Plan input, std::vector<sparql::OrderKey> keys) {
  if (input.is_empty()) return {};
  Variables used;
  for (const sparql::OrderKey& key : keys) used |= mentioned(key.expression);
  const bool on_computed = !(used & input.assigned()).empty();
  std::string why = on_computed ? "a key is computed" : "its input is not one SQL statement";
  if (!on_computed && input.is_one_block())
    why = sort_in_sql(input.blocks[0], keys, planning.index);
  if (why.empty()) return input;
  if (on_computed) input = settled(planning, std::move(input));
  std::vector<Assignment> assignments = std::move(input.assignments);
  input.assignments.clear();
  return {
      .nodes = {planning.node(Order{std::move(keys)}, {to_node(planning, std::move(input))}, why)},
      .assignments = std::move(assignments)};
}

Plan slice(Planning& planning, Plan input, const Slice& range) {
  if (input.is_empty() || range.limit == 0U) return {};
  const std::uint64_t offset = std::min(range.offset, no_limit);
  const std::uint64_t limit = std::min(range.limit.value_or(no_limit), no_limit);
  if (input.is_one_block() && can_take_limit(input.blocks[0]) && input.blocks[0].fans.empty()) {
    input.blocks[0].limit = limit;
    input.blocks[0].offset = offset;
    return input;
  }
  if (const std::uint64_t most = offset + limit; most < no_limit) {
    for (Block& block : input.blocks) {
      if (can_take_limit(block) && (block.fans.empty() || !block.grouping))
        block.limit = (most - 1) / block.fewest_solutions_a_row() + 1;
    }
    for (NodePtr& node : input.nodes) {
      const auto* sort = std::get_if<Order>(&node->op);
      if (sort != nullptr && !sort->limit)
        node = make_node({Order{sort->keys, most}, node->inputs, node->why, node->graph});
    }
  }
  std::vector<Assignment> assignments = std::move(input.assignments);
  input.assignments.clear();
  return {.nodes = {planning.node(range, {to_node(planning, std::move(input))},
                                  "solutions are not the rows of one statement")},
          .assignments = std::move(assignments)};
}

}  // namespace cw::plan
