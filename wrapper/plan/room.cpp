#include "wrapper/plan/room.hpp"

#include "drivers/base/text.hpp"

namespace cw::plan {
namespace {

constexpr size_t room_of_any_plan = size_t{256} << 20U;
constexpr size_t room_for_a_rule = size_t{16} << 10U;  // a variable predicate unfolds them all
constexpr size_t deepest_plan = 3000;                  // running it recurses
constexpr size_t most_operators = 1'000'000;

constexpr size_t size_of_a_member = 48;      // of a set or a map
constexpr size_t size_of_checked_text = 32;  // for each byte, since the check holds its tree too

size_t size_of_bindings(const Bindings& bindings) {
  size_t size = 0;
  for (const auto& [variable, binding] : bindings) {
    for (const Case& each : binding)
      size += size_of_a_member + sizeof(Symbol) + size_of(each.guard);
  }
  return size;
}

[[noreturn]] void refuse_plan(const std::string& fault) {
  throw eval::Failure("the query's plan would be too large: " + fault +
                      ". Name its predicates where you can, or split it into several queries.");
}

}  // namespace

size_t size_of(const Condition& condition) {
  size_t size = sizeof(Condition);
  for (const Condition& part : condition.parts) size += size_of(part);
  if (condition.block) size += size_of(*condition.block);
  if (condition.check)
    size += size_of_checked_text * condition.check->text.size() +
            size_of_bindings(condition.check->scope);
  return size;
}

size_t size_of(const Block& block) {
  size_t size = sizeof(Block) + block.atoms.size() * sizeof(Atom) + size_of(block.where) +
                size_of_bindings(block.bindings);
  for (const OuterJoin& join : block.outer_joins) size += size_of(join.on);
  for (const Fan& fan : block.fans) {
    for (const Alternative& each : fan)
      size += size_of(each.guard) + size_of_bindings(each.bindings);
  }
  return size;
}

size_t size_of(const std::vector<Block>& blocks) {
  size_t size = 0;
  for (const Block& block : blocks) size += size_of(block);
  return size;
}

Room::Apart::Apart(Room& room, const RuleIndex& index) : room_(room), before_(room.left_) {
  room.whole_ = room_of_any_plan + room_for_a_rule * index.graph().view.rules.size();
  room.left_ = room.whole_;
}

void Room::require(size_t bytes) const {
  if (!left_) return;
  if (bytes > *left_) refuse_plan("its patterns, unions and conditions multiply past the limit");
  on_growth(whole_ - *left_ + bytes);
}

void Room::take(size_t bytes) {
  require(bytes);
  if (left_) *left_ -= bytes;
}

void Room::take(const Node& node, size_t variables) {
  if (!left_) return;
  if (node.depth > deepest_plan)
    refuse_plan("more than " + with_commas(deepest_plan) + " operators stand on one another");
  if (node.operators > most_operators)
    refuse_plan("it has more than " + with_commas(most_operators) + " operators");
  size_t size = sizeof(Node) + size_of_a_member * (node.variables.size() + node.certain.size() +
                                                   node.narrowable.size() + 3 * node.shapes.size());
  if (const auto* fetch = std::get_if<Fetch>(&node.op)) size += size_of(fetch->block);
  if (const auto* table = std::get_if<Table>(&node.op))
    size += table->rows.size() * table->variables.size() * sizeof(eval::Value);
  if (std::holds_alternative<Join>(node.op)) size += variables * sizeof(eval::Value);
  take(size);
}

std::vector<Block> Room::split(Block block, const Variables& variables) const {
  size_t size = 0;
  return split_fans(std::move(block), variables,
                    [&](const Block& piece) { require(size += size_of(piece)); });
}

}  // namespace cw::plan
