#include "drivers/base/text.hpp"
#include "wrapper/plan/block/atoms.hpp"
#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

using Kind = Condition::Kind;
using Pair = std::pair<Atom, Atom>;

// Two atoms that the two conditions make one row: they have one key, or one row refers to both, or
// both refer to one row by a unique key.
std::optional<Pair> twins(const Condition& a, const Condition& b) {
  if (a.kind != b.kind) return std::nullopt;
  if (a.kind == Kind::sql && !a.pin.empty() && a.pin == b.pin && a.atom.relation == b.atom.relation)
    return Pair{a.atom, b.atom};
  if (a.kind == Kind::refers && a.atom == b.atom && *a.link == *b.link &&
      a.other.table().is_unique(a.link->target_columns)) {
    return Pair{a.other, b.other};
  }
  if (a.kind == Kind::refers && a.other == b.other && a.link == b.link &&
      a.atom.table().is_unique(a.link->columns) && compares_as_child_does(a)) {
    return Pair{a.atom, b.atom};
  }
  return std::nullopt;
}

// The first is an atom of the block, which the second can stand for.
std::optional<Pair> oriented(const Block& block, std::optional<Pair> pair) {
  if (!pair || pair->first == pair->second) return std::nullopt;
  if (!contains(block.atoms, pair->first)) std::swap(pair->first, pair->second);
  const bool joined_later = std::ranges::find(block.outer_joins, pair->second, &OuterJoin::atom) !=
                            block.outer_joins.end();
  return contains(block.atoms, pair->first) && !joined_later ? pair : std::nullopt;
}

std::optional<Pair> find_twins(const Block& block, const Block* outer) {
  const std::span<const Condition> own = block.where.conjuncts();
  for (size_t i = 0; i < own.size(); ++i) {
    if (own[i].kind == Kind::same_row) {
      if (auto pair = oriented(block, Pair{own[i].other, own[i].atom})) return pair;
    }
    if (own[i].kind != Kind::refers && own[i].pin.empty()) continue;
    for (const auto others :
         {own.first(i), outer != nullptr ? outer->where.conjuncts() : own.first(0)}) {
      for (const Condition& other : others) {
        if (auto pair = oriented(block, twins(own[i], other))) return pair;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

void merge_scans(Block& block, const Block* outer) {
  while (const std::optional<Pair> pair = find_twins(block, outer)) {
    std::erase(block.atoms, pair->first);
    replace_atom(block, pair->first, pair->second);
  }
}

}  // namespace cw::plan
