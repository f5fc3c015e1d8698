#include "wrapper/plan/translate/aggregates.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/sql/select.hpp"

namespace cw::plan {
namespace {

using db::Type;
using Kind = sparql::Aggregate::Kind;
using sql::Expr;

// Whether the symbol's columns are NULL wherever the guard fails.
bool guard_shows_in_columns(const Case& each) {
  const Symbol& symbol = each.symbol;
  return std::ranges::all_of(each.guard.conjuncts(), [&](const Condition& part) {
    if (symbol.constant || part.atom != symbol.atom) return false;
    return part.kind == Condition::Kind::matched ||
           (part.kind == Condition::Kind::not_null && symbol.is_value() &&
            part.column == symbol.column);
  });
}

sql::Identity identity_of(const Symbol& symbol, const std::set<ColumnId>& present) {
  if (symbol.constant) return {};
  const sql::Comparisons& engine = symbol.atom.comparisons();
  if (symbol.is_value()) {
    sql::Identity identity = engine.identity(symbol.operand());
    identity.exact = identity.exact && symbol.is_natural();
    return identity;
  }
  sql::Identity identity;
  for (const mapping::Template& choice : symbol.node->choices) {
    bool always = true;
    const bool is_key =
        symbol.node->choices.size() == 1 && symbol.atom.table().is_unique(value_columns(symbol));
    for (const mapping::ColumnRef column : choice.columns) {
      const sql::Operand operand = symbol.atom.operand(column.column);
      const sql::Identity part =
          is_key ? engine.identity_in_key(operand) : engine.identity(operand);
      identity.keys.insert(identity.keys.end(), part.keys.begin(), part.keys.end());
      identity.exact =
          identity.exact && ((part.exact && symbol.node->reversible) || !symbol.node->by_value);
      always = always && present.contains({symbol.atom.id, column.column});
    }
    if (always) break;
  }
  return identity;
}

Symbol computed(const Atom& like, db::Column column, Expr expr,
                std::optional<sql::Item> item = {}) {
  column.strict = true;
  column.role = db::Role::shown;
  if (!item) item = like.grammar->select({expr, &column});
  const mapping::LiteralType type = mapping::natural_type(column.type);
  return {.atom = {.grammar = like.grammar},
          .computed = std::make_shared<const Computed>(
              Computed{std::move(expr), *item, std::move(column), type})};
}

Binding count_of(const Block& block, const Expr& count) {
  const db::Column column{.type = Type::integer, .native = "integer", .nullable = false};
  return {{{}, computed(block.atoms[0], column, count, sql::Item{count})}};
}

Condition all_rows(const Condition& condition) {
  return condition.is_true()
             ? Condition()
             : from_sql(sql::equal(sql::count_rows(to_sql(condition)), sql::count_rows()));
}

std::optional<Binding> count_distinct(const Block& block, const Case& argument) {
  const sql::Identity identity = identity_of(argument.symbol, non_null_columns(block.where));
  if (!identity.exact || identity.keys.size() != 1) return std::nullopt;
  return count_of(block,
                  sql::count_distinct(sql::only_if(to_sql(argument.guard), identity.keys[0])));
}

// One value that is missing or no number makes the sum an error.
std::optional<Binding> sum(const Case& argument, const sql::Reading& numbers, bool never_empty,
                           const RuleIndex& index) {
  if ((numbers.type != Type::integer && numbers.type != Type::decimal) || !numbers.value)
    return std::nullopt;
  const Atom& atom = argument.symbol.atom;
  const Condition usable = both(argument.guard, from_sql(numbers.when));
  const std::optional<sql::Sum> total = atom.comparisons().sum(numbers.type, *numbers.value);
  if (!total) return std::nullopt;
  Case result{all_rows(usable),
              computed(atom, {.type = numbers.type, .native = "numeric", .nullable = false},
                       total->value, total->item)};
  if (never_empty || numbers.type == Type::integer) return Binding{std::move(result)};
  result.guard = both(std::move(result.guard), has_rows());
  return Binding{std::move(result),
                 {negation(has_rows()),
                  constant_symbol(eval::make_value(rdf::literal("0", xsd::integer)), index)}};
}

// Strings sort after what fits the column's type, and an unbound value before everything.
std::optional<Binding> extreme(const Case& argument, std::vector<sql::Reading> readings,
                               bool greatest) {
  if (greatest) std::ranges::reverse(readings);
  const sql::Comparisons& engine = argument.symbol.atom.comparisons();
  Binding result;
  Condition remaining = greatest ? Condition() : all_rows(argument.guard);
  for (const sql::Reading& reading : readings) {
    if (!reading.value || reading.type == Type::boolean || reading.type == Type::year)
      return std::nullopt;
    db::Column column = *argument.symbol.operand().column;
    if (reading.type == Type::text)
      column = {.native = "text", .encoding = column.encoding, .length = column.length};
    column.nullable = true;
    const std::optional<Expr> by_index = greatest && argument.guard.is_true()
                                             ? engine.greatest(argument.symbol.operand(), reading)
                                             : std::nullopt;
    const Expr value = by_index.value_or(sql::extreme(
        sql::only_if(sql::all_of({to_sql(argument.guard), reading.when}), *reading.value),
        greatest));
    const Condition found = from_sql(sql::not_null(value));
    result.push_back(
        {both(remaining, found), computed(argument.symbol.atom, std::move(column), value)});
    remaining = both(std::move(remaining), negation(found));
  }
  return result;
}

}  // namespace

Condition has_rows(const Condition& among) {
  return from_sql(
      sql::compare(sql::count_rows(to_sql(among)), sql::Comparison::greater, sql::number("0")));
}

sql::Identity group_keys(const Block& block, const Variables& variables) {
  const std::set<ColumnId> present = non_null_columns(block.where);
  sql::Identity all;
  const auto add = [&](Expr key) {
    if (!contains(all.keys, key)) all.keys.push_back(std::move(key));
  };
  for (const auto& [variable, binding] : block.bindings) {
    if (!variables.contains(variable)) continue;
    for (const Case& each : binding) {
      sql::Identity identity = identity_of(each.symbol, present);
      for (Expr& key : identity.keys) add(std::move(key));
      const bool shows = guard_shows_in_columns(each);
      if (!shows) add(sql::only_if(to_sql(each.guard), sql::number("1")));
      all.exact =
          all.exact && identity.exact && binding.size() == 1 && (shows || each.symbol.constant);
    }
  }
  return all;
}

std::optional<Binding> aggregate_in_sql(const Block& block, const sparql::Aggregate& aggregate,
                                        bool never_empty, const RuleIndex& index,
                                        const Condition& among) {
  const bool counts = aggregate.kind == Kind::count && !aggregate.distinct;
  if (!aggregate.argument)
    return counts ? std::optional(count_of(block, sql::count_rows(to_sql(among)))) : std::nullopt;
  const auto found = aggregate.argument->op == sparql::Op::variable
                         ? block.bindings.find(aggregate.argument->variable)
                         : block.bindings.end();
  if (found == block.bindings.end()) return std::nullopt;
  if (counts) return count_of(block, sql::count_rows(to_sql(both(among, is_bound(found->second)))));
  if (!block.fans.empty() || found->second.size() != 1) return std::nullopt;

  const Case& argument = found->second[0];
  if (aggregate.kind == Kind::count) return count_distinct(block, argument);
  if (!argument.symbol.is_value() || !argument.symbol.is_natural()) return std::nullopt;
  const std::vector<sql::Reading> readings =
      argument.symbol.atom.comparisons().readings(argument.symbol.operand());
  if (readings.size() > 2) return std::nullopt;
  if (aggregate.kind == Kind::sum && !aggregate.distinct)
    return sum(argument, readings[0], never_empty, index);
  if (aggregate.kind != Kind::min && aggregate.kind != Kind::max && aggregate.kind != Kind::sample)
    return std::nullopt;
  return extreme(argument, readings, aggregate.kind != Kind::min);
}

}  // namespace cw::plan
