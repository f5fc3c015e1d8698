#include "wrapper/plan/block/atoms.hpp"

#include <algorithm>

namespace cw::plan {
namespace {

void add_atoms(const Condition& condition, AtomIds& found) {
  for (const Atom* atom : {&condition.atom, &condition.other}) {
    if (atom->relation != nullptr) found.insert(atom->id);
  }
  sql::for_each_column(condition.expr,
                       [&](const sql::Expr& column) { found.insert(atom_id(column.alias)); });
  for (const Condition& part : condition.parts) add_atoms(part, found);
  if (!condition.block) return;
  add_atoms(condition.block->where, found);
  for (const OuterJoin& join : condition.block->outer_joins) add_atoms(join.on, found);
}

class Replacement {
 public:
  Replacement(const Atom& old, const Atom& replacement)
      : old_(old), new_(replacement), old_alias_(old.alias()) {}

  void in(Block& block) const {
    in(block.where);
    in(block.bindings);
    for (OuterJoin& join : block.outer_joins) in(join.on);
    for (Fan& fan : block.fans) {
      for (Alternative& alternative : fan) {
        in(alternative.guard);
        in(alternative.bindings);
      }
    }
  }

 private:
  void in(Atom& atom) const {
    if (atom.relation != nullptr && atom == old_) atom = new_;
  }

  void in(Bindings& bindings) const {
    for (auto& [variable, binding] : bindings) {
      for (Case& each : binding) {
        in(each.guard);
        in(each.symbol.atom);
      }
    }
  }

  void in(Condition& condition) const {
    in(condition.atom);
    in(condition.other);
    for (Condition& part : condition.parts) in(part);
    for (ColumnId& column : condition.non_null) {
      if (column.first == old_.id) column.first = new_.id;
    }
    sql::change_columns(condition.expr, [&](sql::Expr& column) {
      if (column.alias == old_alias_) column.alias = new_.alias();
    });
    if (condition.block) {
      Block changed = *condition.block;
      in(changed);
      condition.block = std::make_shared<const Block>(std::move(changed));
    }
    if (condition.check) {
      Check changed = *condition.check;
      in(changed.scope);
      condition.check = std::make_shared<const Check>(std::move(changed));
    }
  }

  Atom old_;
  Atom new_;
  std::string old_alias_;
};

void renew_subqueries(Condition& condition, std::uint32_t& made) {
  for (Condition& part : condition.parts) renew_subqueries(part, made);
  if (condition.block)
    condition.block = std::make_shared<const Block>(with_own_atoms(*condition.block, made));
}

}  // namespace

Block with_own_atoms(Block block, std::uint32_t& made) {
  if (!block.is_open()) return block;  // it is a statement of its own
  const auto renew = [&](Atom& atom) {
    const Atom old = atom;
    atom.id = ++made;
    replace_atom(block, old, Atom(atom));
  };
  renew_subqueries(block.where, made);
  for (OuterJoin& join : block.outer_joins) renew_subqueries(join.on, made);
  std::ranges::for_each(block.atoms, renew);
  for (OuterJoin& join : block.outer_joins) renew(join.atom);
  return block;
}

AtomIds atoms_in(const Condition& condition) {
  AtomIds found;
  add_atoms(condition, found);
  return found;
}

Condition take_conjuncts_without(Condition& where, const std::vector<Atom>& atoms) {
  std::vector<Condition> taken;
  std::vector<Condition> left;
  for (const Condition& part : where.conjuncts()) {
    const AtomIds read = atoms_in(part);
    const auto is_read = [&](const Atom& atom) { return read.contains(atom.id); };
    (std::ranges::any_of(atoms, is_read) ? left : taken).push_back(part);
  }
  where = all_of(std::move(left));
  return all_of(std::move(taken));
}

void replace_atom(Block& block, const Atom& old, const Atom& replacement) {
  Replacement(old, replacement).in(block);
}

}  // namespace cw::plan
