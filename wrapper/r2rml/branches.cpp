#include "wrapper/r2rml/branches.hpp"

#include "wrapper/plan/facts.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/joins.hpp"

namespace cw::r2rml {
namespace {

using plan::Block;
using plan::Node;
using plan::Plan;
using Blocks = std::vector<Block>;

constexpr size_t most_pairs = 20'000;
constexpr const char* recursive = "it stands on a recursive definition";
constexpr const char* inexact = "SQL can't compare these values exactly";

void append(Blocks& to, Blocks more) {
  std::ranges::move(more, std::back_inserter(to));
}

// The planner leaves to its operators what would take many statements. Here nothing else can do it,
// so unions multiply out, and each fact of a file becomes a branch.
class Flattener {
 public:
  Flattener(plan::Planning& planning, Losses& losses) : planning_(planning), losses_(losses) {}

  Blocks blocks_of(const plan::NodePtr& node) const {
    Blocks blocks = std::visit([&](const auto& op) { return this->of(op, *node); }, node->op);
    for (Block& block : blocks) block.reasons.insert(node->reasons.begin(), node->reasons.end());
    return blocks;
  }

 private:
  Blocks lose(const char* why) const {
    losses_.insert(why);
    return {};
  }

  Blocks in_sql(Plan plan) const {
    if (!plan.assignments.empty()) return lose(inexact);
    if (!plan.nodes.empty()) lose(inexact);
    return std::move(plan.blocks);
  }

  Blocks of_inputs(const Node& node) const {
    Blocks blocks;
    for (const plan::NodePtr& input : node.inputs) append(blocks, blocks_of(input));
    return blocks;
  }

  Blocks filtered(Blocks blocks, const plan::Expressions& conditions) const {
    for (const sparql::Expression& condition : conditions)
      blocks = in_sql(plan::filter(planning_, {std::move(blocks)}, condition));
    return blocks;
  }

  Blocks joined(const Blocks& left, const Blocks& right) const {
    if (std::optional<Blocks> all = plan::join_blocks(planning_, left, right)) return *all;
    if (left.size() * right.size() > most_pairs) return lose("it would take too many triples maps");
    Blocks blocks;
    for (const Block& a : left) {
      for (const Block& b : right) append(blocks, joined(a, b));
    }
    return blocks;
  }

  Blocks joined(const Block& a, const Block& b) const {
    if (Plan::of(a).part_for(Plan::of(b)).is_empty()) return {};
    if (a.source && b.source && a.source != b.source) return lose("it joins two sources");
    std::optional<Blocks> pairs = plan::join_blocks(planning_, {a}, {b});
    return pairs ? std::move(*pairs) : lose(inexact);
  }

  // To leave out too little would add triples, so the right side must be whole.
  Blocks without(Blocks left, const plan::NodePtr& right) const {
    Losses own;
    const Plan unwanted{Flattener(planning_, own).blocks_of(right)};
    if (!own.empty()) return lose(inexact);
    for (Block& block : left) {
      if (!block.source && !unwanted.is_empty()) block.source = unwanted.blocks[0].source;
    }
    Blocks blocks;
    for (Block& block : left)
      append(blocks, in_sql(plan::without(planning_, Plan::of(std::move(block)), unwanted)));
    return blocks;
  }

  static Blocks of(const plan::Fetch& fetch, const Node& /*node*/) { return {fetch.block}; }
  Blocks of(const plan::Union& /*op*/, const Node& node) const { return of_inputs(node); }
  Blocks of(const plan::Distinct& /*op*/, const Node& node) const { return of_inputs(node); }

  Blocks of(const plan::Filter& filter, const Node& node) const {
    return filtered(of_inputs(node), filter.conditions);
  }

  Blocks of(const plan::Extend& extend, const Node& node) const {
    Plan plan{of_inputs(node)};
    for (const auto& [variable, expression] : extend.assignments)
      plan = plan::extend(planning_, std::move(plan), variable, expression);
    return in_sql(std::move(plan));
  }

  Blocks of(const plan::Join& join, const Node& node) const {
    Blocks left = blocks_of(node.inputs[0]);
    if (join.kind == plan::Join::Kind::inner)
      return filtered(joined(left, blocks_of(node.inputs[1])), join.conditions);
    if (join.kind != plan::Join::Kind::absent || !join.conditions.empty()) return lose(inexact);
    return without(std::move(left), node.inputs[1]);
  }

  Blocks of(const plan::Facts& facts, const Node& /*node*/) const {
    Blocks blocks;
    plan::for_each_fact(planning_.index, facts, [&](const rdf::Graph::Entry& entry) {
      Block& block = blocks.emplace_back();
      for (size_t i = 0; i < 3; ++i) {
        const auto* variable = std::get_if<plan::Variable>(plan::places_of(facts.triple)[i]);
        if (variable == nullptr) continue;
        const eval::Value term = eval::make_value(facts.source->graph->term(entry[i]));
        block.bindings[*variable] = {{{}, plan::constant_symbol(term, planning_.index)}};
      }
      return true;
    });
    return blocks;
  }

  Blocks of(const plan::Closure& /*op*/, const Node& /*node*/) const { return lose(recursive); }
  Blocks of(const plan::Fixpoint& /*op*/, const Node& /*node*/) const { return lose(recursive); }

  template <typename Other>
  Blocks of(const Other& /*op*/, const Node& /*node*/) const {
    return lose("it is not worked out in SQL");
  }

  plan::Planning& planning_;
  Losses& losses_;
};

// One block for each alternative of a fan, and for each case of a binding.
void split(Block block, Blocks& pieces) {
  if (block.is_empty()) return;
  const auto add = [&](const plan::Condition& guard, const plan::Bindings& bindings) {
    Block piece = block;
    piece.where = both(std::move(piece.where), guard);
    for (const auto& [variable, binding] : bindings) piece.bindings[variable] = binding;
    split(std::move(piece), pieces);
  };
  if (!block.fans.empty()) {
    const plan::Fan fan = std::move(block.fans.back());
    block.fans.pop_back();
    for (const plan::Alternative& each : fan) add(each.guard, each.bindings);
    return;
  }
  for (const auto& [variable, binding] : block.bindings) {
    if (plan::is_certain(binding)) continue;
    for (const plan::Case& each : binding) add(each.guard, {{variable, {{{}, each.symbol}}}});
    return;
  }
  plan::optimise(block);
  if (!block.is_empty()) pieces.push_back(std::move(block));
}

}  // namespace

std::string cited(const ak::Origin& origin) {
  return (origin.place.empty() ? "" : origin.place + ": ") + origin.axiom;
}

Blocks branches_of(plan::Planning& planning, Plan plan, Losses& losses) {
  Blocks pieces;
  for (Block& block : Flattener(planning, losses).blocks_of(to_node(planning, std::move(plan))))
    split(std::move(block), pieces);
  if (std::erase_if(pieces, [](const Block& piece) { return !piece.is_exact(); }) > 0)
    losses.insert(inexact);
  return pieces;
}

}  // namespace cw::r2rml
