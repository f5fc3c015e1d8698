#include "wrapper/plan/sql/select.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

using Kind = Condition::Kind;
using sql::Expr;

Expr keys_agree(const Atom& a, const Atom& b, const db::Key& key) {
  std::vector<Expr> parts;
  for (const size_t column : key) {
    const std::optional<Expr> same = a.comparisons().same(a.operand(column), b.operand(column));
    parts.push_back(same.value_or(a.grammar->refers_to(a.operand(column), b.operand(column))));
  }
  return sql::all_of(std::move(parts));
}

// An ordinal tells apart only the rows that have no key.
Expr same_row_sql(const Atom& a, const Atom& b) {
  const db::Key& identity = a.relation->identity;
  const db::Key& key = a.table().primary_key;
  if (identity.empty()) return keys_agree(a, b, key);
  const sql::Operand first = a.operand(identity[0]);
  if (first.column->role == db::Role::shown) return keys_agree(a, b, identity);
  Expr same = sql::equal(first.expr, b.operand(identity[0]).expr);
  if (key.empty() || first.column->role != db::Role::ordinal) return same;
  const Expr counted = sql::compare(first.expr, sql::Comparison::greater, sql::number("0"));
  return sql::any_of({keys_agree(a, b, key), sql::all_of({same, counted})});
}

Expr refers_sql(const Condition& reference) {
  std::vector<Expr> parts;
  parts.reserve(reference.link->columns.size());
  for (size_t i = 0; i < reference.link->columns.size(); ++i) {
    parts.push_back(reference.atom.grammar->refers_to(
        reference.atom.operand(reference.link->columns[i]),
        reference.other.operand(reference.link->target_columns[i])));
  }
  return sql::all_of(std::move(parts));
}

// A column that is NULL only if the atom's left join found nothing.
size_t witness_of(const Atom& atom) {
  const db::Table& table = atom.table();
  if (atom.relation->identity.empty()) return table.primary_key[0];
  for (const db::Role role : {db::Role::shown, db::Role::computed}) {
    for (const size_t column : table.columns_with(role)) {
      if (!table.columns[column].nullable) return column;
    }
  }
  return atom.relation->identity[0];
}

Expr negation_sql(const Condition& denied) {
  if (denied.kind != Kind::not_null && denied.kind != Kind::matched)
    return sql::negation(to_sql(denied));
  const Atom& atom = denied.atom;
  if (denied.kind == Kind::not_null &&
      atom.table().columns[denied.column].role == db::Role::condition)
    return sql::negation(to_sql(denied));
  return atom.comparisons().is_null(
      atom.operand(denied.kind == Kind::matched ? witness_of(atom) : denied.column));
}

void add_guarantee(const Condition& condition, Guarantees& guarantees) {
  if (condition.kind != Kind::refers || !condition.link->enforced ||
      condition.atom == condition.other)
    return;
  Guarantee guarantee{condition.atom.alias()};
  for (size_t i = 0; i < condition.link->columns.size(); ++i) {
    guarantee
        .child_column[condition.other.table().columns[condition.link->target_columns[i]].name] =
        condition.atom.table().columns[condition.link->columns[i]].name;
  }
  guarantees.emplace(condition.other.alias(), std::move(guarantee));
}

std::set<std::string> aliases_in(const Expr& expr, const std::set<std::string>& among) {
  std::set<std::string> aliases;
  sql::for_each_column(expr, [&](const Expr& column) {
    if (among.contains(column.alias)) aliases.insert(column.alias);
  });
  return aliases;
}

// Orders the inner joins so that each ties on to an earlier one, and moves its ties into its ON.
void arrange_joins(sql::Select& select) {
  std::set<std::string> own;
  for (const sql::From& from : select.from) own.insert(from.alias);
  std::vector<std::pair<Expr, std::set<std::string>>> waiting;
  for (Expr& part : select.where.kind == Expr::Kind::all ? std::span(select.where.parts)
                                                         : std::span(&select.where, 1)) {
    std::set<std::string> aliases =
        part.has(Expr::Kind::exists) ? std::set<std::string>() : aliases_in(part, own);
    waiting.emplace_back(std::move(part), std::move(aliases));
  }
  std::set<std::string> placed;
  const auto ties = [&](const auto& entry, const sql::From& from) {
    const auto known = [&](const std::string& alias) {
      return alias == from.alias || placed.contains(alias);
    };
    return entry.second.size() > 1 && std::ranges::all_of(entry.second, known);
  };
  const auto inner_end = std::ranges::find(select.from, sql::JoinKind::left, &sql::From::join);
  for (auto next = select.from.begin(); next != inner_end; placed.insert((next++)->alias)) {
    const auto tied = std::find_if(next, inner_end, [&](const sql::From& from) {
      return std::ranges::any_of(waiting, [&](const auto& entry) { return ties(entry, from); });
    });
    if (tied == inner_end) continue;
    std::iter_swap(next, tied);
    for (auto& entry : waiting) {
      if (ties(entry, *next)) next->on = sql::all_of({next->on, std::exchange(entry, {}).first});
    }
  }
  std::vector<Expr> rest;
  rest.reserve(waiting.size());
  for (auto& entry : waiting) rest.push_back(std::move(entry.first));
  select.where = sql::all_of(std::move(rest));
}

class Finisher {
 public:
  void finish(sql::Select& select) {
    for (const sql::From& from : select.from)
      aliases_.try_emplace(from.alias, "t" + std::to_string(aliases_.size()));
    select.for_each_expr([&](Expr& expr) { finish(expr); });
    for (sql::From& from : select.from) {
      const db::Key ordinal =
          from.table != nullptr ? from.table->columns_with(db::Role::ordinal) : db::Key();
      from.numbered =
          !ordinal.empty() && read_.contains({from.alias, from.table->columns[ordinal[0]].name});
      from.alias = aliases_.at(from.alias);
    }
  }

 private:
  void finish(Expr& expr) {
    for (Expr& part : expr.parts) finish(part);
    if (expr.subquery) {
      sql::Select inner = *expr.subquery;
      finish(inner);
      expr = sql::exists(std::move(inner));
    } else if (expr.kind == Expr::Kind::column) {
      read_.emplace(expr.alias, expr.text);
      expr.alias = aliases_.at(expr.alias);
    }
  }

  std::map<std::string, std::string> aliases_;
  std::set<std::pair<std::string, std::string>> read_;
};

}  // namespace

Expr to_sql(const Condition& condition) {
  std::vector<Expr> parts;
  switch (condition.kind) {
    case Kind::all:
    case Kind::any:
      for (const Condition& part : condition.parts) parts.push_back(to_sql(part));
      return (condition.kind == Kind::all ? sql::all_of : sql::any_of)(std::move(parts));
    case Kind::negation:
      return negation_sql(condition.parts[0]);
    case Kind::not_null:
      return sql::is_present(condition.atom.operand(condition.column));
    case Kind::matched:
      return sql::not_null(condition.atom.operand(witness_of(condition.atom)).expr);
    case Kind::same_row:
      return same_row_sql(condition.atom, condition.other);
    case Kind::refers:
      return refers_sql(condition);
    case Kind::exists: {
      sql::Select select;
      add_tables(select, *condition.block);
      return sql::exists(std::move(select));
    }
    case Kind::sql:
    case Kind::check:
      break;
  }
  return condition.expr;
}

void add_tables(sql::Select& select, const Block& block, const Condition& more) {
  Guarantees guarantees;
  std::set<std::string> to_one;
  for (const Atom& atom : block.atoms) select.from.push_back({&atom.table(), atom.alias()});
  for (const Condition& part : block.where.conjuncts()) {
    if (contains(block.atoms, part.other)) add_guarantee(part, guarantees);
  }
  for (const OuterJoin& join : block.outer_joins) {
    select.from.push_back(
        {&join.atom.table(), join.atom.alias(), false, sql::JoinKind::left, to_sql(join.on)});
    if (join.to_one) to_one.insert(join.atom.alias());
    // Half of a longer key may be NULL while the other half is not.
    if (join.on.other == join.atom && join.on.link != nullptr && join.on.link->columns.size() == 1)
      add_guarantee(join.on, guarantees);
  }
  select.where = sql::all_of({to_sql(block.where), to_sql(more)});
  drop_redundant_joins(select, guarantees, to_one);
  arrange_joins(select);
  if (select.from.empty() || select.from[0].join == sql::JoinKind::left)
    select.from.insert(select.from.begin(), {nullptr, "t0"});
}

void finish_select(sql::Select& select) {
  Finisher().finish(select);
}

}  // namespace cw::plan
