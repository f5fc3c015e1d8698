#include "wrapper/plan/knowledge/once.hpp"

#include "wrapper/plan/block/atoms.hpp"
#include "wrapper/plan/translate/correlation.hpp"
#include "wrapper/plan/translate/modifiers.hpp"

namespace cw::plan {
namespace {

// Beyond this many rivals, remembering the solutions costs less than asking about each.
constexpr size_t most_rivals = 24;

// Whether asking about a solution is a look-up of a row. Asking for a mere value would read a whole
// table for each solution.
bool is_about_a_row(const Block& block) {
  const auto is_row = [](const auto& entry) {
    return std::ranges::all_of(entry.second,
                               [](const Case& each) { return each.symbol.names_a_row(); });
  };
  return std::ranges::any_of(block.bindings, is_row) || has_one_row_for(block, {}) ||
         !block.fans.empty();
}

// If the solution is all of one row and of what that row leads to, the other tables only ask
// whether something exists.
std::optional<Block> as_semi_join(Block block) {
  if (!block.is_open() || !block.is_exact() || !block.outer_joins.empty() || !block.fans.empty())
    return std::nullopt;
  AtomIds shown;
  AtomIds kept;
  for (const auto& [variable, binding] : block.bindings) {
    if (!is_certain(binding)) return std::nullopt;
    const Symbol& symbol = binding[0].symbol;
    if (!symbol.constant) shown.insert(symbol.atom.id);
    if (kept.empty() && symbol.names_a_row() && !symbol.node->of_key) kept.insert(symbol.atom.id);
  }
  // A row that a constant picks belongs with the tables that it narrows.
  const AtomIds picked = determined_by(block, {});
  kept = determined_by(block, kept) - (is_within(shown, picked) ? AtomIds() : picked - shown);
  if (!is_within(shown, kept)) return std::nullopt;

  Block asked{.source = block.source};
  std::erase_if(block.atoms, [&](const Atom& atom) {
    if (!kept.contains(atom.id)) asked.atoms.push_back(atom);
    return !kept.contains(atom.id);
  });
  asked.where = std::move(block.where);
  Condition own = take_conjuncts_without(asked.where, asked.atoms);
  block.where = both(std::move(own), has_a_row(std::move(asked)));
  return block;
}

bool is_a_set(const Node& node) {
  if (std::holds_alternative<Filter>(node.op)) return is_a_set(*node.inputs[0]);
  if (const auto* join = std::get_if<Join>(&node.op))
    return join->kind == Join::Kind::absent && is_a_set(*node.inputs[0]);
  return std::holds_alternative<Facts>(node.op) || std::holds_alternative<Closure>(node.op) ||
         std::holds_alternative<Fixpoint>(node.op) || std::holds_alternative<Distinct>(node.op);
}

Plan without_repeats(Planning& planning, Plan branch, const Variables& variables) {
  Plan result;
  for (Block& block : branch.blocks) {
    std::optional<Block> plain = has_no_repeats(block) ? block : as_semi_join(block);
    result.add(plain ? Plan::of(std::move(*plain))
                     : distinct(planning, Plan::of(std::move(block)), variables));
  }
  for (NodePtr& node : branch.nodes) {
    const bool is_done = is_a_set(*node) && is_within(node->variables, variables);
    result.add(is_done ? Plan::of(std::move(node))
                       : distinct(planning, Plan::of(std::move(node)), variables));
  }
  return result;
}

}  // namespace

Plan each_once(Planning& planning, Plan branches, const Variables& variables) {
  branches.keep_only(variables);
  // A branch with more tables often has only what one with fewer has, and then falls away.
  std::ranges::stable_sort(branches.blocks, {}, &Block::table_count);
  std::vector<Plan> singles;
  singles.reserve(branches.blocks.size() + branches.nodes.size());
  for (const Block& block : branches.blocks) singles.push_back(Plan::of(block));
  for (const NodePtr& node : branches.nodes) singles.push_back(Plan::of(node));

  Plan result;
  Plan earlier;
  for (Plan& single : singles) {
    const Plan rivals = earlier.part_for(single);
    if (rivals.blocks.size() + rivals.nodes.size() > most_rivals)
      return distinct(planning, std::move(branches), variables);
    // A node may bind more than is asked for, which must not take part in the comparison.
    if (!single.nodes.empty()) single = without_repeats(planning, std::move(single), variables);
    Plan rest = without(planning, single, rivals);
    if (rest.is_empty()) continue;
    if (!std::ranges::all_of(rivals.blocks, is_about_a_row))
      return distinct(planning, std::move(branches), variables);
    // Asking may have split a fan, whose alternatives can repeat each other.
    const bool is_split = rest.blocks.size() + rest.nodes.size() > 1 && single.is_one_block() &&
                          !has_no_repeats(single.blocks[0]);
    result.add(is_split ? distinct(planning, std::move(rest), variables)
                        : without_repeats(planning, std::move(rest), variables));
    earlier.add(single.nodes.empty()
                    ? Plan::of(with_own_atoms(single.blocks[0], planning.atoms_made))
                    : std::move(single));
  }
  return result;
}

}  // namespace cw::plan
