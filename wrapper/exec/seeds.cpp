#include "wrapper/exec/seeds.hpp"

#include <utility>

#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/passes/passes.hpp"

namespace cw::exec {
namespace {

using plan::Block;
using plan::Condition;

// A mapping's templates each have their own way of reading a term.
Condition may_be_made(const plan::Symbol& symbol, const Seed& seed) {
  std::vector<plan::NodeMatch> all;
  for (const eval::Value& value : seed.values) {
    std::optional<std::vector<plan::NodeMatch>> matches = seed.kinds->matches(*symbol.node, *value);
    if (!matches) return {};
    std::ranges::move(*matches, std::back_inserter(all));
  }
  return plan::may_be_among(symbol, all);
}

Condition may_be_wanted(const plan::Binding& binding, const Seed& seed) {
  if (!plan::is_certain(binding)) return {};
  const plan::Symbol& symbol = binding[0].symbol;
  if (!symbol.may_be_in(seed.shapes)) return plan::truth(false);
  if (symbol.constant)
    return plan::truth(symbol.shape != plan::other_shape || seed.others.contains(symbol.constant));
  if (symbol.node != nullptr && symbol.node->is_mapped()) return may_be_made(symbol, seed);
  if (symbol.node != nullptr) return plan::may_be_among(symbol, seed.nodes.at(symbol.shape));
  return plan::may_be_among(symbol, seed.literals);
}

void add(Block block, Condition narrowing, std::vector<Block>& out) {
  block.where = plan::both(std::move(block.where), std::move(narrowing));
  if (!block.grouping) plan::optimise(block);
  if (!block.is_empty()) out.push_back(std::move(block));
}

// Alternatives that are narrowed alike, as a row and its cells are, stay in one statement.
void narrow_fan(Block block, size_t index, const Seed& seed, std::vector<Block>& out) {
  std::vector<std::pair<Condition, plan::Fan>> parts;
  std::optional<std::pair<plan::Binding, Condition>> last;
  for (plan::Alternative& alternative : std::exchange(block.fans[index], {})) {
    const plan::Binding& binding = alternative.bindings.at(seed.variable);
    if (!last || last->first != binding) last.emplace(binding, may_be_wanted(binding, seed));
    if (last->second.is_false()) continue;
    auto part = std::ranges::find(parts, last->second, &std::pair<Condition, plan::Fan>::first);
    if (part == parts.end()) part = parts.emplace(parts.end(), last->second, plan::Fan());
    part->second.push_back(std::move(alternative));
  }
  for (auto& [narrowing, fan] : parts) {
    Block piece = block;
    piece.fans[index] = std::move(fan);
    add(std::move(piece), std::move(narrowing), out);
  }
}

}  // namespace

Seed::Seed(sparql::Variable seeded, std::vector<eval::Value> wanted, const plan::RuleIndex& index)
    : variable(seeded), values(std::move(wanted)), kinds(&index.kinds()) {
  for (const eval::Value& value : values) {
    if (value->is_literal()) {
      shapes.insert(plan::literal_shape);
      literals.push_back(value);
    } else if (std::optional<plan::NodeMatch> match = index.match(*value)) {
      shapes.insert(match->kind->shape);
      nodes[match->kind->shape].push_back(std::move(*match));
    } else {
      shapes.insert(plan::other_shape);
      others.insert(value);
    }
  }
}

bool Seed::may_be_bound_by(const plan::Node& node) const {
  const auto own = node.shapes.find(variable);
  return own == node.shapes.end() || std::ranges::any_of(shapes, [&](plan::Shape shape) {
           return own->second.contains(shape);
         });
}

bool can_be_narrowed(const Block& block) {
  return !block.limit && block.source && (!block.grouping || block.fans.empty());
}

const Seed* find_seed(const Seeds& seeds, sparql::Variable variable) {
  const auto found = std::ranges::find(seeds, variable, &Seed::variable);
  return found == seeds.end() ? nullptr : *found;
}

std::vector<Block> narrowed(const Block& block, const Seeds& seeds) {
  std::vector<Block> blocks{block};
  for (const Seed* seed : seeds) {
    std::vector<Block> pieces;
    for (Block& whole : blocks) {
      const auto binding = whole.bindings.find(seed->variable);
      if (const std::optional<size_t> fan = whole.fan_of(seed->variable)) {
        narrow_fan(std::move(whole), *fan, *seed, pieces);
      } else {
        Condition narrowing =
            binding == whole.bindings.end() ? Condition() : may_be_wanted(binding->second, *seed);
        add(std::move(whole), std::move(narrowing), pieces);
      }
    }
    blocks = std::move(pieces);
  }
  return blocks;
}

}  // namespace cw::exec
