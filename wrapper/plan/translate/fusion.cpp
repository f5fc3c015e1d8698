// Reads in one statement all the branches that start from the same row.
#include "wrapper/plan/block/atoms.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/translate/correlation.hpp"

namespace cw::plan {
namespace {

constexpr size_t most_fused_tables = 24;
// Each may add to the select list, which PostgreSQL ends at 1,664 items and SQLite at 2,000.
constexpr size_t most_fused_branches = 400;

// The row that the subject is, or is a cell of.
std::optional<Atom> anchor_of(const Block& block, const sparql::Node& subject) {
  if (const auto* variable = std::get_if<Variable>(&subject)) {
    const std::optional<size_t> fan = block.fan_of(*variable);
    const Binding& binding = (fan ? block.fans[*fan][0].bindings : block.bindings).at(*variable);
    return is_certain(binding) && binding[0].symbol.node != nullptr
               ? std::optional(binding[0].symbol.atom)
               : std::nullopt;
  }
  for (const Condition& part : block.where.conjuncts()) {
    if (!part.pin.empty()) return part.atom;
  }
  return std::nullopt;
}

bool can_fuse(const Block& block, const Atom& anchor) {
  return block.is_open() && block.fans.size() < 2 &&
         std::ranges::find(block.atoms, anchor) != block.atoms.end() &&
         has_one_row_for(block, {anchor.id}) && !looks_at_left_joins(block);
}

// The member's other tables become left joins, and its solutions alternatives of the host's fan.
void add_member(Planning& planning, Block& host, Block member, const Atom& anchor) {
  std::erase(member.atoms, anchor);
  replace_atom(member, anchor, host.atoms[0]);
  Condition on_anchor = take_conjuncts_without(member.where, member.atoms);
  host.reasons.merge(member.reasons);
  Fan alternatives = member.fans.empty() ? Fan(1) : std::move(member.fans[0]);
  const Bindings shared = std::move(member.bindings);
  const Condition found =
      both(std::move(on_anchor), join_optionally(planning, host, std::move(member)));
  for (Alternative& alternative : alternatives) {
    alternative.guard = both(found, std::move(alternative.guard));
    alternative.bindings.insert(shared.begin(), shared.end());
    host.fans[0].push_back(std::move(alternative));
  }
}

// Each is a block and its anchor, all in one relation.
void add_fused(Planning& planning, std::span<std::pair<Block, Atom>> members, Plan& result) {
  const Atom first = members[0].second;
  Block host{.source = first.relation->source, .atoms = {first}, .fans = {Fan()}};
  for (auto& [member, anchor] : members) {
    if (members.size() == 1 || host.table_count() + member.table_count() > most_fused_tables) {
      result.add(std::move(member));
    } else {
      add_member(planning, host, std::move(member), anchor);
    }
  }
  optimise(host);
  result.add(std::move(host));
}

}  // namespace

Plan fused(Planning& planning, Plan plan, const sparql::Node& subject) {
  std::map<const mapping::Relation*, std::vector<std::pair<Block, Atom>>> by_relation;
  Plan result{.nodes = std::move(plan.nodes)};
  std::vector<Block> alone;
  for (Block& block : plan.blocks) {
    // Branches that were unfolded from one definition share its atoms.
    block = with_own_atoms(std::move(block), planning.atoms_made);
    const std::optional<Atom> anchor = anchor_of(block, subject);
    if (anchor && can_fuse(block, *anchor)) {
      by_relation[anchor->relation].emplace_back(std::move(block), *anchor);
    } else {
      alone.push_back(std::move(block));
    }
  }
  for (auto& [relation, members] : by_relation) {
    for (size_t done = 0; done < members.size(); done += most_fused_branches) {
      const size_t count = std::min(most_fused_branches, members.size() - done);
      add_fused(planning, std::span(members).subspan(done, count), result);
    }
  }
  result.add(Plan{.blocks = std::move(alone)});
  return result;
}

}  // namespace cw::plan
