#include <unordered_map>

#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/sql/statement.hpp"
#include "wrapper/plan/translate/joins.hpp"

namespace cw::plan {
namespace {

constexpr size_t most_branches = 20000;

template <typename Item>
void append(std::vector<Item>& to, const std::vector<Item>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

std::optional<Block> join_pair(const Planning& planning, const Block& a, const Block& b) {
  planning.check();
  if (a.source && b.source && a.source != b.source) return std::nullopt;
  Block joined = a;
  if (!joined.source) joined.source = b.source;
  append(joined.atoms, b.atoms);
  append(joined.outer_joins, b.outer_joins);
  append(joined.fans, b.fans);
  joined.reasons.insert(b.reasons.begin(), b.reasons.end());
  joined.where = both(std::move(joined.where), b.where);
  for (const auto& [variable, binding] : b.bindings) {
    const auto [own, added] = joined.bindings.try_emplace(variable, binding);
    if (added) continue;
    std::optional<Condition> agree = compatible(own->second, binding, planning.index);
    if (!agree || is_unwieldy(*agree)) return std::nullopt;
    joined.where = both(std::move(joined.where), std::move(*agree));
    own->second = merged(own->second, binding);
  }
  optimise(joined);
  if (joined.table_count() > most_tables) return std::nullopt;
  if (joined.fans.size() > 1 && !fits_one_statement(joined)) return std::nullopt;
  return joined;
}

Variables variables_of(const std::vector<Block>& blocks) {
  Variables all;
  for (const Block& block : blocks) all |= block.variables();
  return all;
}

std::vector<Block> split_all(const Planning& planning, const std::vector<Block>& blocks,
                             const Variables& variables) {
  std::vector<Block> pieces;
  size_t size = 0;
  for (const Block& block : blocks) {
    planning.check();
    std::vector<Block> some = planning.room.split(block, variables);
    planning.room.require(size += size_of(some));
    std::ranges::move(some, std::back_inserter(pieces));
  }
  return pieces;
}

const Symbol& symbol_of(const Block& block, Variable variable) {
  return block.bindings.at(variable)[0].symbol;
}

// Blocks that can agree on the variables have the same key.
size_t key_of(const Block& block, const Variables& variables) {
  size_t key = 0;
  for (const Variable variable : variables) {
    const Symbol& symbol = symbol_of(block, variable);
    key = key * 1000003 +
          (symbol.shape == other_shape ? rdf::TermHash()(*symbol.constant) : symbol.shape);
  }
  return key;
}

}  // namespace

std::optional<std::vector<Block>> join_blocks(const Planning& planning,
                                              const std::vector<Block>& left,
                                              const std::vector<Block>& right) {
  Variables shared = variables_of(left) & variables_of(right);
  const std::vector<Block> firsts = split_all(planning, left, shared);
  const std::vector<Block> seconds = split_all(planning, right, shared);
  for (const std::vector<Block>* side : {&firsts, &seconds}) {
    for (const Block& block : *side)
      std::erase_if(shared, [&](Variable variable) { return !block.shapes_of(variable); });
  }
  Variables mixed;
  for (const std::vector<Block>* side : {&firsts, &seconds}) {
    for (const Block& block : *side) {
      std::ranges::copy_if(shared, std::inserter(mixed, mixed.end()), [&](Variable variable) {
        return symbol_of(block, variable).shape == mixed_shape;
      });
    }
  }
  shared = shared - mixed;
  std::unordered_map<size_t, std::vector<const Block*>> by_key;
  for (const Block& block : seconds) by_key[key_of(block, shared)].push_back(&block);
  std::vector<std::pair<const Block*, const Block*>> pairs;
  for (const Block& first : firsts) {
    for (const Block* second : by_key[key_of(first, shared)]) {
      const auto may_agree = [&](Variable variable) {
        return may_meet(symbol_of(first, variable), symbol_of(*second, variable));
      };
      if (std::ranges::all_of(mixed, may_agree)) pairs.emplace_back(&first, second);
    }
    if (pairs.size() > std::min(most_branches, 4 * (firsts.size() + seconds.size())))
      return std::nullopt;
  }

  std::vector<Block> result;
  size_t size = 0;
  for (const auto& [first, second] : pairs) {
    std::optional<Block> joined = join_pair(planning, *first, *second);
    if (!joined) return std::nullopt;
    if (joined->is_empty()) continue;
    planning.room.require(size += size_of(*joined));
    result.push_back(std::move(*joined));
  }
  planning.room.take_growth(size_of(left) + size_of(right), size);
  return result;
}

}  // namespace cw::plan
