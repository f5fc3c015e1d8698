// Finding and renaming the atoms that conditions and blocks speak of.
#pragma once

#include "wrapper/plan/block/block.hpp"

namespace cw::plan {

using AtomIds = std::set<std::uint32_t>;

AtomIds atoms_in(const Condition& condition);

// Takes from `where` the conjuncts that read none of `atoms`, and returns them.
Condition take_conjuncts_without(Condition& where, const std::vector<Atom>& atoms);

// In every condition and symbol; the block's own lists of atoms stay as they are.
void replace_atom(Block& block, const Atom& old, const Atom& replacement);

// A copy that may stand in one statement with the original. `made` counts the ids given out.
Block with_own_atoms(Block block, std::uint32_t& made);

}  // namespace cw::plan
