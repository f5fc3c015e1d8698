#include "wrapper/plan/block/block.hpp"

#include <algorithm>
#include <cmath>

#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

using Kind = Condition::Kind;

void keep_only(Bindings& bindings, const Variables& needed) {
  std::erase_if(bindings, [&](const auto& entry) { return !needed.contains(entry.first); });
}

bool looks_up_constants(const sql::Expr& expr) {
  if (expr.kind == sql::Expr::Kind::all) return std::ranges::any_of(expr.parts, looks_up_constants);
  if (expr.kind == sql::Expr::Kind::any) return std::ranges::all_of(expr.parts, looks_up_constants);
  return expr.is_equality() && expr.parts[0].kind == sql::Expr::Kind::column &&
         !expr.parts[1].has(sql::Expr::Kind::column);
}

// A look-up must come out as fewer rows than another source's whole table, even a far smaller one.
// The side that is taken for the smaller is read to its end.
double rows_left(double rows, const Condition& condition, const Block& block) {
  if (!condition.pin.empty()) return rows / 1000;
  if (condition.kind != Kind::sql || !looks_up_constants(condition.expr)) return rows / 10;
  const auto is_unique = [&](const ColumnId& column) {
    const auto atom = std::ranges::find(block.atoms, column.first, &Atom::id);
    return atom != block.atoms.end() && atom->table().is_unique({column.second});
  };
  return std::ranges::any_of(condition.non_null, is_unique) ? 1
                                                            : std::min(rows / 10, std::sqrt(rows));
}

// One block for each thing that the variable is bound to.
void split_fan(Block block, size_t index, Variable variable, std::vector<Block>& out,
               const std::function<void(const Block&)>& on_piece) {
  Fan rest = std::move(block.fans[index]);
  std::vector<Fan> parts;
  for (Alternative& alternative : rest) {
    const auto same = std::ranges::find_if(parts, [&](const Fan& part) {
      return part[0].bindings.at(variable) == alternative.bindings.at(variable);
    });
    (same == parts.end() ? parts.emplace_back() : *same).push_back(std::move(alternative));
  }
  for (Fan& part : parts) {
    Block& piece = out.emplace_back(block);
    piece.fans[index] = std::move(part);
    optimise(piece);
    on_piece(piece);
  }
}

}  // namespace

bool Block::is_exact() const {
  const auto exact = [](const Alternative& alternative) { return alternative.guard.is_exact(); };
  return where.is_exact() &&
         std::ranges::all_of(fans, [&](const Fan& fan) { return std::ranges::all_of(fan, exact); });
}

Variables Block::variables() const {
  Variables found;
  for (const auto& [variable, binding] : bindings) found.insert(variable);
  for (const Fan& fan : fans) {
    if (fan.empty()) continue;
    for (const auto& [variable, binding] : fan[0].bindings) found.insert(variable);
  }
  return found;
}

std::optional<size_t> Block::fan_of(Variable variable) const {
  for (size_t i = 0; i < fans.size(); ++i) {
    if (!fans[i].empty() && fans[i][0].bindings.contains(variable)) return i;
  }
  return std::nullopt;
}

std::optional<Shapes> Block::shapes_of(Variable variable) const {
  Shapes shapes;
  const auto add = [&](const Bindings& some) {
    const auto found = some.find(variable);
    if (found == some.end() || !is_certain(found->second)) return false;
    shapes.merge(found->second[0].symbol.shapes());
    return true;
  };
  const std::optional<size_t> fan = fan_of(variable);
  const bool certain =
      fan ? std::ranges::all_of(fans[*fan], add, &Alternative::bindings) : add(bindings);
  return certain ? std::optional(std::move(shapes)) : std::nullopt;
}

Condition Block::some_alternative() const {
  Condition result;
  for (const Fan& fan : fans) {
    if (std::ranges::any_of(fan, &Condition::is_true, &Alternative::guard)) continue;
    std::vector<Condition> guards;
    for (const Alternative& alternative : fan) guards.push_back(without_checks(alternative.guard));
    result = both(std::move(result), any_of(std::move(guards)));
  }
  return result;
}

std::uint64_t Block::fewest_solutions_a_row() const {
  std::uint64_t most = 1;
  for (const Fan& fan : fans) {
    most = std::max<std::uint64_t>(most, std::ranges::count_if(fan, [](const Alternative& each) {
                                     return each.guard.is_true();
                                   }));
  }
  return most;
}

void Block::keep_only(const Variables& needed) {
  plan::keep_only(bindings, needed);
  for (Fan& fan : fans) {
    for (Alternative& alternative : fan) plan::keep_only(alternative.bindings, needed);
  }
}

void Block::restrict_to(Variable variable, const Shapes& shapes) {
  const auto is_excluded = [&](const Bindings& some) {
    const auto found = some.find(variable);
    return found != some.end() && is_certain(found->second) &&
           !found->second[0].symbol.may_be_in(shapes);
  };
  if (is_excluded(bindings)) where = truth(false);
  const std::optional<size_t> fan = fan_of(variable);
  if (!fan || !is_open()) return;
  if (std::erase_if(fans[*fan], [&](const Alternative& a) { return is_excluded(a.bindings); }) > 0)
    optimise(*this);
}

std::vector<Block> split_fans(Block block, const Variables& variables,
                              const std::function<void(const Block&)>& on_piece) {
  std::vector<Block> blocks;
  blocks.push_back(std::move(block));
  for (const Variable variable : variables) {
    std::vector<Block> pieces;
    for (Block& whole : blocks) {
      if (const std::optional<size_t> fan = whole.fan_of(variable)) {
        split_fan(std::move(whole), *fan, variable, pieces, on_piece);
      } else {
        pieces.push_back(std::move(whole));
      }
    }
    blocks = std::move(pieces);
  }
  std::erase_if(blocks, [](const Block& piece) { return piece.is_empty(); });
  return blocks;
}

bool compares_as_child_does(const Condition& reference) {
  const mapping::Link& link = *reference.link;
  for (size_t i = 0; i < link.columns.size() && !link.enforced; ++i) {
    const db::Column& child = reference.atom.table().columns[link.columns[i]];
    const db::Column& parent = reference.other.table().columns[link.target_columns[i]];
    const bool same_order = child.type != db::Type::text ||
                            (child.collation == parent.collation && !child.collation.empty());
    if (child.type != parent.type || child.type == db::Type::any || !same_order) return false;
  }
  return true;
}

bool is_determined(const Atom& atom, const std::set<std::uint32_t>& known, const Condition& where) {
  db::Key fixed;
  for (const Condition& part : where.conjuncts()) {
    if (part.kind == Kind::sql && !part.pin.empty() && part.atom == atom) return true;
    if (part.kind != Kind::refers) continue;
    if (part.other == atom && known.contains(part.atom.id) &&
        atom.table().is_unique(part.link->target_columns))
      return true;
    if (part.atom == atom && known.contains(part.other.id) && compares_as_child_does(part)) {
      fixed.insert(fixed.end(), part.link->columns.begin(), part.link->columns.end());
    }
  }
  return atom.table().is_unique(fixed);
}

std::set<std::uint32_t> determined_by(const Block& block, std::set<std::uint32_t> known) {
  for (bool grew = true; grew;) {
    grew = false;
    for (const Atom& atom : block.atoms) {
      if (!known.contains(atom.id) && is_determined(atom, known, block.where))
        grew = known.insert(atom.id).second;
    }
  }
  return known;
}

bool has_one_row_for(const Block& block, std::set<std::uint32_t> known) {
  known = determined_by(block, std::move(known));
  return std::ranges::all_of(block.atoms,
                             [&](const Atom& atom) { return known.contains(atom.id); }) &&
         std::ranges::all_of(block.outer_joins, &OuterJoin::to_one);
}

// Only good enough to choose which side of a join sends its keys to the other.
double estimated_rows(const Block& block) {
  constexpr std::uint64_t unknown_size = 10000;
  double rows = 1;
  if (!has_one_row_for(block, {})) {
    for (const Atom& atom : block.atoms)
      rows =
          std::max(rows, static_cast<double>(atom.table().estimated_rows.value_or(unknown_size)));
    for (const Condition& part : block.where.conjuncts()) {
      if (part.kind == Kind::sql || part.kind == Kind::any) rows = rows_left(rows, part, block);
    }
  }
  if (block.grouping) rows = block.grouping->keys.empty() ? 1 : rows / 10;
  if (block.limit) rows = std::min(rows, static_cast<double>(*block.limit));
  for (const Fan& fan : block.fans) rows *= static_cast<double>(fan.size());
  return std::max(rows, 1.0);
}

}  // namespace cw::plan
