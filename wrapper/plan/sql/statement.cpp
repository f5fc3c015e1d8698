#include "wrapper/plan/sql/statement.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/sql/select.hpp"

namespace cw::plan {
namespace {

using Kind = Condition::Kind;
using sql::Expr;

constexpr std::uint64_t few_rows = 2000;

class Maker {
 public:
  Maker(const Block& block, bool may_count)
      : block_(block), may_count_(may_count), present_(non_null_columns(block.where)) {
    for (const OuterJoin& join : block.outer_joins) {
      for (const ColumnId& column : non_null_columns(join.on)) {
        if (column.first == join.atom.id) present_.insert(column);
      }
    }
  }

  // Terms first, so that a test for NULL can use a column that is fetched anyway.
  Statement make() {
    add_terms(block_.where, block_.bindings);
    for (const Fan& fan : block_.fans) {
      for (const Alternative& alternative : fan) add_terms(alternative.guard, alternative.bindings);
    }
    result_.main = {{}, tests_of(block_.where), outputs_of(block_.bindings)};
    for (const Fan& fan : block_.fans) {
      std::vector<Statement::Branch>& branches = result_.fans.emplace_back();
      for (const Alternative& each : fan)
        branches.push_back({slots_of(each.guard), tests_of(each.guard), outputs_of(each.bindings)});
    }
    if (block_.source) complete_select();
    return std::move(result_);
  }

 private:
  sql::Select& select() { return result_.select; }

  size_t slot_of(sql::Item item) {
    std::vector<sql::Item>& items = select().items;
    const size_t slot = std::ranges::find(items, item) - items.begin();
    if (slot == items.size()) items.push_back(std::move(item));
    return slot;
  }

  size_t slot_of(const Atom& atom, size_t column) {
    const auto [place, added] = column_slots_.try_emplace({atom.id, column});
    if (!added) return place->second;
    const sql::Operand operand = atom.operand(column);
    const bool counts = may_count_ && operand.column->role == db::Role::ordinal &&
                        !atom.relation->surrogate && !result_.counted_slot && !block_.grouping &&
                        contains(block_.atoms, atom) && has_one_row_for(block_, {atom.id});
    place->second = slot_of(counts ? sql::Item{sql::number("0")} : atom.grammar->select(operand));
    if (counts) result_.counted_slot = place->second;
    return place->second;
  }

  std::vector<Statement::Choice> choices_of(const Symbol& node) {
    std::vector<Statement::Choice> choices;
    for (const mapping::Template& shape : node.node->choices) {
      Statement::Choice& choice = choices.emplace_back(Statement::Choice{&shape});
      bool always = true;
      for (const mapping::ColumnRef column : shape.columns) {
        choice.slots.push_back(slot_of(node.atom, column.column));
        always = always && present_.contains({node.atom.id, column.column});
      }
      if (always) break;
    }
    return choices;
  }

  size_t term_of(const Symbol& symbol) {
    std::vector<Statement::Term>& terms = result_.terms;
    const size_t index = std::ranges::find(terms, symbol, &Statement::Term::symbol) - terms.begin();
    if (index < terms.size()) return index;
    Statement::Term term{symbol};
    if (symbol.node != nullptr) term.choices = choices_of(symbol);
    if (symbol.is_value())
      term.slot =
          symbol.computed ? slot_of(symbol.computed->item) : slot_of(symbol.atom, symbol.column);
    terms.push_back(std::move(term));
    return index;
  }

  void add_terms(const Condition& condition, const Bindings& bindings) {
    for (const Condition& part : condition.conjuncts()) {
      if (part.check) add_terms({}, part.check->scope);
    }
    for (const auto& [variable, binding] : bindings) {
      for (const Case& each : binding) term_of(each.symbol);
    }
  }

  // A fetched column that is NULL just where the condition fails.
  std::optional<size_t> telling_slot(const Condition& condition) const {
    for (const auto& [column, slot] : column_slots_) {
      if (column.first != condition.atom.id || slot == result_.counted_slot) continue;
      if (condition.kind == Kind::not_null && column.second == condition.column) return slot;
      if (condition.kind == Kind::matched &&
          (present_.contains(column) || !condition.atom.table().columns[column.second].nullable))
        return slot;
    }
    return std::nullopt;
  }

  Statement::Slots slots_of(const Condition& guard) {
    Statement::Slots slots;
    std::vector<Expr> rest;
    for (const Condition& part : guard.conjuncts()) {
      if (const std::optional<size_t> slot = telling_slot(part)) {
        slots.push_back(*slot);
      } else {
        rest.push_back(to_sql(part));
      }
    }
    if (Expr flag = sql::all_of(std::move(rest)); !flag.is_true())
      slots.push_back(slot_of({sql::only_if(std::move(flag), sql::number("1"))}));
    return slots;
  }

  std::vector<Statement::Output> outputs_of(const Bindings& bindings) {
    std::vector<Statement::Output> outputs;
    for (const auto& [variable, binding] : bindings) {
      Statement::Output& output = outputs.emplace_back(Statement::Output{variable});
      for (const Case& each : binding)
        output.cases.push_back({slots_of(each.guard), term_of(each.symbol)});
    }
    return outputs;
  }

  std::vector<Statement::Test> tests_of(const Condition& condition) {
    std::vector<Statement::Test> tests;
    for (const Condition& part : condition.conjuncts()) {
      if (part.check) tests.push_back({part.check, outputs_of(part.check->scope)});
    }
    return tests;
  }

  // Engines insist that what is selected or sorted by is grouped by. It follows from the keys, so
  // adding it splits no group.
  void add_grouping(const Grouping& grouping) {
    if (grouping.as_distinct) {
      select().distinct = true;
      for (const Expr& key : grouping.keys) slot_of({key});
      for (const sql::OrderKey& key : block_.order) slot_of({key.expr});
      return;
    }
    select().group_by = grouping.keys;
    select().having = to_sql(grouping.having);
    const auto is_loose = [&](const Expr& expr) {
      bool loose = false;
      sql::for_each_column(
          expr, [&](const Expr& column) { loose = loose || !contains(grouping.keys, column); });
      return loose && !expr.has(Expr::Kind::aggregate) && !contains(select().group_by, expr);
    };
    for (const sql::Item& item : select().items) {
      if (is_loose(item.expr)) select().group_by.push_back(item.expr);
    }
    for (const sql::OrderKey& key : block_.order) {
      if (is_loose(key.expr)) select().group_by.push_back(key.expr);
    }
    if (!select().is_grouped()) slot_of({sql::count_rows()});
  }

  void complete_select() {
    select().order_by = block_.order;
    select().limit = block_.limit;
    select().offset = block_.offset;
    if (block_.grouping) add_grouping(*block_.grouping);
    const bool one_row =
        block_.grouping ? block_.grouping->keys.empty() : has_one_row_for(block_, {});
    result_.small = one_row || block_.limit.value_or(UINT64_MAX) <= few_rows;
    // Rows that give no solution need not come; and with a limit, they must not.
    const bool filters_rows = !block_.grouping && (block_.limit || !one_row);
    add_tables(select(), block_, filters_rows ? block_.some_alternative() : Condition());
    finish_select(select());
  }

  const Block& block_;
  bool may_count_;
  std::set<ColumnId> present_;  // not NULL wherever their atom has a row
  std::map<ColumnId, size_t> column_slots_;
  Statement result_;
};

size_t count_parts(const Block& block) {
  size_t parts = block.bindings.size() + block.order.size();
  for (const Fan& fan : block.fans) {
    for (const Alternative& each : fan) parts += 1 + each.bindings.size();
  }
  return parts;
}

}  // namespace

Statement make_statement(const Block& block, bool may_count) {
  return Maker(block, may_count).make();
}

// PostgreSQL counts the keys to group and sort by among the columns.
bool fits_one_statement(const Block& block) {
  constexpr size_t too_few_to_count = 200;
  if (block.atoms.empty() || count_parts(block) < too_few_to_count) return true;
  const sql::Select select = make_statement(block, false).select;
  return select.items.size() + select.group_by.size() + select.order_by.size() <=
         block.atoms[0].grammar->limits().items;
}

}  // namespace cw::plan
