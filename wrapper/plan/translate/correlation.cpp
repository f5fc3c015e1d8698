#include "wrapper/plan/translate/correlation.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/plan/block/atoms.hpp"
#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/conditions/verdict.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

constexpr size_t most_subqueries = 32;

std::map<Variable, Shapes> shapes_in(const Block& block) {
  std::map<Variable, Shapes> known;
  for (const Variable variable : block.variables()) {
    if (std::optional<Shapes> shapes = block.shapes_of(variable))
      known[variable] = std::move(*shapes);
  }
  return known;
}

// `inner` with the conditions that tie it to a row of `outer`. For MINUS, the two must also have a
// variable that both bind.
std::optional<Block> tie(Planning& planning, const Block& outer, Block inner,
                         const Expressions& conditions, bool must_share) {
  planning.check();
  if (outer.source && inner.source && outer.source != inner.source) return std::nullopt;
  Bindings scope = outer.bindings;
  std::vector<Condition> shared;
  for (const auto& [variable, binding] : inner.bindings) {
    const auto [own, added] = scope.try_emplace(variable, binding);
    if (added) continue;
    const std::optional<Condition> agree = compatible(own->second, binding, planning.index);
    if (!agree) return std::nullopt;
    inner.where = both(std::move(inner.where), *agree);
    shared.push_back(both(is_bound(own->second), is_bound(binding)));
    own->second = merged(own->second, binding);
  }
  if (must_share) inner.where = both(std::move(inner.where), any_of(std::move(shared)));
  for (const sparql::Expression& condition : conditions) {
    Verdict verdict = judge(planning, condition, scope);
    if (!verdict.doubt.empty() && !verdict.yes.is_false() && !inner.is_empty()) return std::nullopt;
    inner.where = both(std::move(inner.where), std::move(verdict.yes));
  }
  optimise(inner, &outer);
  if (!inner.is_empty() && (!inner.is_exact() || is_unwieldy(inner.where))) return std::nullopt;
  return inner;
}

std::optional<std::vector<Block>> tied_blocks(Planning& planning, const Block& outer,
                                              const Trial& trial, bool must_share) {
  Plan part = trial.plan.part_for(shapes_in(outer));
  if (part.is_empty()) return std::vector<Block>();
  if (!outer.is_open() || !part.has_only_open_blocks() || !part.assignments.empty())
    return std::nullopt;
  const Variables looked_at = outer.variables() | mentioned(trial.conditions);
  std::vector<Block> tied;
  for (Block& whole : part.blocks) {
    for (Block& piece : planning.room.split(std::move(whole), looked_at)) {
      std::optional<Block> block =
          tie(planning, outer, std::move(piece), trial.conditions, must_share);
      if (!block || tied.size() == most_subqueries) return std::nullopt;
      if (!block->is_empty()) tied.push_back(std::move(*block));
    }
  }
  return tied;
}

// A block of constants has no statement to put a subquery in.
std::optional<Condition> any_has_a_row(const Block& outer,
                                       std::optional<std::vector<Block>> blocks) {
  if (!blocks || (!outer.source && !blocks->empty())) return std::nullopt;
  std::vector<Condition> ways;
  for (Block& block : *blocks) ways.push_back(has_a_row(std::move(block)));
  Condition any = any_of(std::move(ways));
  return is_unwieldy(any) ? std::nullopt : std::optional(std::move(any));
}

// Joins an optional block's tables one after another, since SQLite would compute a bracketed join
// whole. Where a table could find a row that the later ones then reject, it looks ahead with
// EXISTS.
class OptionalJoiner {
 public:
  OptionalJoiner(Planning& planning, Block& outer, Block inner)
      : planning_(planning), outer_(outer), rest_(std::move(inner)) {
    for (const Atom& atom : outer.atoms) known_.insert(atom.id);
    for (const OuterJoin& join : outer.outer_joins) known_.insert(join.atom.id);
  }

  // Returns the condition under which the optional part is there.
  Condition join_all() {
    const bool to_one = has_one_row_for(Block{.atoms = rest_.atoms, .where = rest_.where}, known_);
    Condition found;
    while (!rest_.atoms.empty()) {
      const Atom atom = take_next_atom();
      const bool single = is_determined(atom, known_, rest_.where);
      known_.insert(atom.id);
      Condition on = both(found, take_conjuncts_without(rest_.where, rest_.atoms));
      if (!to_one && !rest_.atoms.empty()) on = both(std::move(on), rest_has_a_row());
      outer_.outer_joins.push_back({atom, std::move(on), single});
      found = matched(atom);
    }
    found = both(std::move(found), rest_.where);
    for (OuterJoin& join : rest_.outer_joins)
      outer_.outer_joins.push_back({join.atom, both(found, std::move(join.on)), join.to_one});
    return found;
  }

 private:
  Atom take_next_atom() {
    const auto closeness = [&](const Atom& atom) {
      if (is_determined(atom, known_, rest_.where)) return 2;
      const bool tied = std::ranges::any_of(rest_.where.conjuncts(), [&](const Condition& part) {
        const AtomIds ids = atoms_in(part);
        return ids.contains(atom.id) && !(ids & known_).empty();
      });
      return tied ? 1 : 0;
    };
    const Atom atom = *std::ranges::max_element(rest_.atoms, {}, closeness);
    std::erase(rest_.atoms, atom);
    return atom;
  }

  Condition rest_has_a_row() {
    Block ahead{.source = rest_.source, .where = rest_.where};
    for (const Atom& atom : rest_.atoms) {
      Atom& copy = ahead.atoms.emplace_back(atom);
      copy.id = ++planning_.atoms_made;
      replace_atom(ahead, atom, copy);
    }
    return has_a_row(std::move(ahead));
  }

  Planning& planning_;
  Block& outer_;
  Block rest_;
  AtomIds known_;
};

std::optional<Block> left_join_in_sql(Planning& planning, Block outer, const Trial& right) {
  std::optional<std::vector<Block>> tied = tied_blocks(planning, outer, right, false);
  if (!tied || tied->size() > 1) return std::nullopt;
  if (tied->empty()) return outer;
  Block& inner = (*tied)[0];
  if (!inner.fans.empty() || looks_at_left_joins(inner) ||
      outer.table_count() + inner.table_count() > most_tables)
    return std::nullopt;
  if (!outer.source) outer.source = inner.source;
  outer.reasons.merge(inner.reasons);
  Bindings added = std::move(inner.bindings);
  const Condition found = join_optionally(planning, outer, std::move(inner));
  for (auto& [variable, binding] : added) {
    for (Case& each : binding) each.guard = both(found, std::move(each.guard));
    Binding& own = outer.bindings[variable];
    own = merged(own, binding);
    if (is_unwieldy(is_bound(own))) return std::nullopt;
  }
  optimise(outer);
  return outer;
}

// Each block of `left` that `in_sql` can't take goes, with its nodes, into one join of ours.
Plan try_each(Planning& planning, Plan left, const Trial& right, Join::Kind kind,
              const std::function<std::optional<Block>(const Block&)>& in_sql) {
  const Variables looked_at = right.plan.variables() | mentioned(right.conditions);
  if (!can_assign_later(left, looked_at)) left = settled(planning, std::move(left));
  Plan result{.assignments = std::move(left.assignments)};
  Plan rest{.nodes = std::move(left.nodes)};
  for (Block& whole : left.blocks) {
    std::vector<Block> pieces =
        whole.is_open() ? planning.room.split(whole, looked_at) : std::vector{whole};
    std::vector<Block> done;
    size_t size = 0;
    for (const Block& piece : pieces) {
      planning.check();
      std::optional<Block> block = in_sql(piece);
      if (!block) break;
      planning.room.require(size += size_of(*block));
      done.push_back(std::move(*block));
    }
    if (done.size() < pieces.size()) {
      rest.add(std::move(whole));
      continue;
    }
    planning.room.take_growth(size_of(whole), size);
    for (Block& block : done) result.add(std::move(block));
  }
  if (rest.is_empty()) return result;
  Plan partner = right.plan;
  partner.restrict_by(rest);
  if (partner.is_empty()) {
    result.add(std::move(rest));
    return result;
  }
  result.nodes.push_back(
      planning.node(Join{kind, right.conditions},
                    {to_node(planning, std::move(rest)), to_node(planning, std::move(partner))},
                    "the two sides are not one exact SQL join over one source"));
  return result;
}

Plan take_away(Planning& planning, Plan left, const Plan& right, Join::Kind kind) {
  const Trial trial{right};
  return try_each(planning, std::move(left), trial, kind, [&](Block block) -> std::optional<Block> {
    std::optional<Condition> removed =
        any_has_a_row(block, tied_blocks(planning, block, trial, kind == Join::Kind::minus));
    if (!removed) return std::nullopt;
    block.where = both(std::move(block.where), negation(std::move(*removed)));
    return block;
  });
}

}  // namespace

bool can_assign_later(const Plan& plan, const Variables& others) {
  if (plan.assignments.empty()) return true;
  const bool repeatable = std::ranges::all_of(
      plan.assignments, [](const Assignment& a) { return sparql::is_deterministic(a.expression); });
  return repeatable && (plan.assigned() & others).empty() &&
         is_within(plan.assignment_inputs() & others, plan.certain());
}

Plan left_join(Planning& planning, Plan left, const Trial& right) {
  return try_each(planning, std::move(left), right, Join::Kind::left,
                  [&](const Block& block) { return left_join_in_sql(planning, block, right); });
}

Plan minus(Planning& planning, Plan left, const Plan& right) {
  if ((left.variables() & right.variables()).empty()) return left;
  return take_away(planning, std::move(left), right, Join::Kind::minus);
}

Plan without(Planning& planning, Plan left, const Plan& right) {
  return right.is_empty() ? left : take_away(planning, std::move(left), right, Join::Kind::absent);
}

bool looks_at_left_joins(const Block& block) {
  const AtomIds read = atoms_in(block.where);
  return std::ranges::any_of(block.outer_joins,
                             [&](const OuterJoin& join) { return read.contains(join.atom.id); });
}

Condition has_a_row(Block block) {
  Block bare{.source = block.source,
             .atoms = std::move(block.atoms),
             .outer_joins = std::move(block.outer_joins),
             .where = both(block.where, block.some_alternative())};
  if (!looks_at_left_joins(bare)) bare.outer_joins.clear();
  if (bare.table_count() == 0) return bare.where;
  return {.kind = Condition::Kind::exists, .block = std::make_shared<const Block>(std::move(bare))};
}

Condition join_optionally(Planning& planning, Block& outer, Block inner) {
  return OptionalJoiner(planning, outer, std::move(inner)).join_all();
}

std::optional<Condition> exists_in_sql(Planning& planning, const Block& outer, const Trial& trial) {
  return any_has_a_row(outer, tied_blocks(planning, outer, trial, false));
}

}  // namespace cw::plan
