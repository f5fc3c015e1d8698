// The passes that go by what a block's conditions imply.
#include "drivers/base/text.hpp"
#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

using Kind = Condition::Kind;

bool requires_row(const Condition& where, const Atom& atom) {
  const std::set<ColumnId> present = non_null_columns(where);
  const auto next = present.lower_bound({atom.id, 0});
  return (next != present.end() && next->first == atom.id) ||
         contains(where.conjuncts(), matched(atom));
}

// What is known to hold on every row.
struct Facts {
  const Block& block;
  std::span<const Condition> conjuncts;
  std::set<ColumnId> present;

  bool imply(const Condition& condition) const {
    const Atom& atom = condition.atom;
    if (condition.kind == Kind::same_row && atom == condition.other) return true;
    if (condition.kind == Kind::matched && contains(block.atoms, atom)) return true;
    if (condition.kind == Kind::not_null &&
        (present.contains({atom.id, condition.column}) ||
         (!atom.table().columns[condition.column].nullable && contains(block.atoms, atom)))) {
      return true;
    }
    return contains(conjuncts, condition);
  }

  void simplify(Condition& condition) const {
    if (condition.is_true()) return;
    if (imply(condition)) {
      condition = truth(true);
      return;
    }
    if (condition.parts.empty()) return;
    for (Condition& part : condition.parts) simplify(part);
    if (condition.kind == Kind::negation) {
      condition = negation(std::move(condition.parts[0]));
    } else {
      condition = (condition.kind == Kind::all ? all_of : any_of)(std::move(condition.parts));
    }
  }

  void simplify(Bindings& bindings) const {
    for (auto& [variable, binding] : bindings) {
      for (Case& each : binding) simplify(each.guard);
      std::erase_if(binding, [](const Case& each) { return each.guard.is_false(); });
    }
  }
};

}  // namespace

std::set<ColumnId> non_null_columns(const Condition& condition) {
  std::set<ColumnId> columns;
  for (const Condition& part : condition.conjuncts()) {
    columns.insert(part.non_null.begin(), part.non_null.end());
    if (part.kind == Kind::not_null) columns.insert({part.atom.id, part.column});
    if (part.kind != Kind::refers) continue;
    for (const size_t column : part.link->columns) columns.insert({part.atom.id, column});
    for (const size_t column : part.link->target_columns) columns.insert({part.other.id, column});
  }
  return columns;
}

// From the last, since a join's own condition may require an earlier one.
void make_joins_inner(Block& block) {
  for (size_t i = block.outer_joins.size(); i-- > 0;) {
    OuterJoin& join = block.outer_joins[i];
    if (!requires_row(block.where, join.atom)) continue;
    block.atoms.push_back(join.atom);
    block.where = both(std::move(block.where), std::move(join.on));
    block.outer_joins.erase(block.outer_joins.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

void drop_implied_conditions(Block& block) {
  // A test for NULL must not count as the reason for dropping itself.
  Facts facts{block};
  for (const Condition& part : block.where.conjuncts()) {
    if (part.kind != Kind::not_null) facts.present.merge(non_null_columns(part));
  }
  facts.simplify(block.where);

  facts.conjuncts = block.where.conjuncts();
  facts.present = non_null_columns(block.where);
  facts.simplify(block.bindings);
  for (Fan& fan : block.fans) {
    for (Alternative& alternative : fan) {
      facts.simplify(alternative.guard);
      facts.simplify(alternative.bindings);
    }
  }
  // The block's conditions are tested after its left joins, and may be about them.
  const Facts before_joins{block};
  for (OuterJoin& join : block.outer_joins) before_joins.simplify(join.on);
}

void optimise(Block& block, const Block* outer) {
  hoist_from_fans(block);
  if (block.is_empty()) return;
  make_joins_inner(block);
  merge_scans(block, outer);
  drop_implied_conditions(block);
}

}  // namespace cw::plan
