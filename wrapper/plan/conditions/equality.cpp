#include "wrapper/plan/conditions/equality.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/write/syntaxes.hpp"
#include "wrapper/plan/conditions/names_alike.hpp"
#include "wrapper/plan/variables.hpp"

namespace cw::plan {
namespace {

using db::Type;
using sql::Expr;

// Longer lists go unsent, and the table is scanned.
constexpr size_t most_values = 50000;
constexpr size_t most_ranges = 600;

struct Test {
  Expr expr;
  bool exact = true;
};

// That the column's value reads as `form` and is spelled as `sought`.
Test reads_as(const sql::Comparisons& engine, const sql::Operand& value, Type form,
              const sql::Sought& sought) {
  const db::Column& column = *value.column;
  // Bytes in a column of numbers may be spelled like one of them.
  const bool in_disguise =
      form == Type::text && sought.fits && column.type != Type::text && column.type != Type::any;
  const Expr narrowing = in_disguise ? Expr() : engine.may_hold(value, sought);
  if (narrowing.is_false() || (form == column.type && engine.holds_exactly(column, sought)))
    return {narrowing};
  std::vector<Expr> ways;
  for (const sql::Reading& reading : engine.readings(value)) {
    if (reading.type != form) continue;
    const std::optional<Expr> constant = engine.constant(form, sought.text, column);
    // 0 and -0 are equal as values but not as terms.
    if (!reading.exact || !reading.value || !constant || form == Type::real)
      return {narrowing, false};
    if (form == Type::timestamp && reading.zoned != sought.text.ends_with('Z')) continue;
    ways.push_back(sql::all_of({reading.when, sql::equal(*reading.value, *constant)}));
  }
  return {sql::all_of({narrowing, sql::any_of(std::move(ways))})};
}

Condition check_same(const Symbol& symbol, const rdf::Term& term) {
  return checked({call(sparql::Op::same_term, {variable_expression(0), constant_expression(term)}),
                  {{0, {{{}, symbol}}}},
                  "is " + rdf::to_ntriples(term),
                  "SQL can only narrow the search for a value of this type"});
}

// What to look for, if the column can give the literal at all.
std::optional<std::pair<Type, sql::Sought>> sought_in(const Symbol& value,
                                                      const rdf::Term& literal) {
  const std::optional<Type> form = natural_form(literal);
  const Type type = value.operand().column->type;
  if (!form || (*form != type && *form != Type::text && type != Type::any)) return std::nullopt;
  if (!mapping::sought_for(*form, literal.text).fits) return std::nullopt;
  return std::pair(*form, mapping::sought_for(type, literal.text));
}

Condition holds_literal(const Symbol& value, const rdf::Term& literal) {
  if (!value.is_natural()) {
    const bool possible = literal.language.empty() &&
                          (literal.datatype.empty() || literal.datatype == value.type().datatype);
    return possible ? check_same(value, literal) : truth(false);
  }
  const auto sought = sought_in(value, literal);
  if (!sought) return truth(false);
  const Test test =
      reads_as(value.atom.comparisons(), value.operand(), sought->first, sought->second);
  return both(about_value(test.expr, value), test.exact ? Condition() : check_same(value, literal));
}

// A row goes by its second name only if the first has a NULL.
Condition goes_by(const Atom& atom, const NodeMatch& match) {
  if (match.choice == 0) return {};
  std::vector<Condition> present;
  for (const mapping::ColumnRef column : match.kind->choices[0].columns)
    present.push_back(not_null(atom, column.column));
  return negation(all_of(std::move(present)));
}

// Clears `exact` if it only narrows.
Condition has_values(const Symbol& node, const NodeMatch& match, bool& exact) {
  Condition pinned{
      .kind = Condition::Kind::sql, .atom = node.atom, .pin = std::to_string(match.choice)};
  for (size_t i = 0; i < match.values.size(); ++i) {
    const size_t column = node.node->choices[match.choice].columns[i].column;
    const sql::Operand key = node.atom.operand(column);
    const sql::Sought sought = mapping::sought_for(key.column->type, match.values[i]);
    const sql::Comparisons& engine = node.atom.comparisons();
    const Test test =
        key.column->type == Type::any
            ? Test{engine.may_hold(key, sought), false}
            : reads_as(engine, key, sought.fits ? key.column->type : Type::text, sought);
    exact = exact && test.exact;
    pinned.expr =
        sql::all_of({pinned.expr, test.expr.is_true() ? sql::not_null(key.expr) : test.expr});
    pinned.non_null.emplace_back(node.atom.id, column);
    pinned.pin += ":" + std::to_string(column) + enclose(sought.text);
  }
  if (pinned.expr.is_false()) return truth(false);
  if (node.node->of_key || !node.names_a_row()) pinned.pin.clear();  // several rows may have them
  return both(std::move(pinned), goes_by(node.atom, match));
}

Condition is_named(const Symbol& node, const rdf::Term& name, const RuleIndex& index) {
  const std::optional<std::vector<NodeMatch>> matches = index.kinds().matches(*node.node, name);
  if (!matches) return check_same(node, name);
  bool exact = true;
  std::vector<Condition> ways;
  for (const NodeMatch& match : *matches) ways.push_back(has_values(node, match, exact));
  return both(any_of(std::move(ways)), exact ? Condition() : check_same(node, name));
}

bool share_a_type(const Symbol& a, const Symbol& b) {
  if (!a.is_natural() || !b.is_natural()) return true;
  for (const sql::Reading& mine : a.atom.comparisons().readings(a.operand())) {
    for (const sql::Reading& theirs : b.atom.comparisons().readings(b.operand())) {
      if (mine.type == theirs.type) return true;
    }
  }
  return false;
}

std::optional<Condition> same_value(const Symbol& a, const Symbol& b) {
  if (!share_a_type(a, b)) return truth(false);
  if (!a.is_natural() || !b.is_natural()) return std::nullopt;
  const std::optional<Expr> same = a.atom.comparisons().same(a.operand(), b.operand());
  if (!same) return std::nullopt;
  Condition condition = about_value(*same, a);
  if (!b.computed) condition.non_null.emplace_back(b.atom.id, b.column);
  return condition;
}

// Equalities become one IN list; other conditions cost the engine far more.
Expr any_unless_too_many(std::vector<Expr> conditions) {
  Expr any = sql::any_of(std::move(conditions));
  const size_t ranges =
      std::ranges::count_if(any.parts, [](const Expr& part) { return !part.is_equality(); });
  return any.parts.size() > most_values || ranges > most_ranges ? Expr() : any;
}

}  // namespace

std::optional<Type> natural_form(const rdf::Term& literal) {
  if (!literal.is_literal() || !literal.language.empty()) return std::nullopt;
  return literal.datatype.empty() ? Type::text : mapping::form_of_datatype(literal.datatype);
}

bool may_meet(const Symbol& a, const Symbol& b) {
  if (a.shape != b.shape && a.shape != mixed_shape && b.shape != mixed_shape) return false;
  if (a.node == nullptr) return b.node == nullptr || may_meet(b, a);
  if (b.constant) return a.node->shapes.contains(b.shape);
  return b.node != nullptr ? mapping::may_meet(*a.node, *b.node)
                           : mapping::may_meet(*a.node, b.type());
}

std::optional<Condition> same_term(const Symbol& a, const Symbol& b, const RuleIndex& index) {
  if (!may_meet(a, b)) return truth(false);
  if (a == b || (a.constant && b.constant)) return truth(a == b);
  if (a.constant) return same_term(b, a, index);
  if (b.constant)
    return a.node != nullptr ? is_named(a, *b.constant, index) : holds_literal(a, *b.constant);
  if (a.node == nullptr && b.node == nullptr) return same_value(a, b);
  if (a.node == nullptr || b.node == nullptr) return std::nullopt;
  if (a.node->by_value && b.node->by_value) return have_one_name(a, b, index);
  return a.node == b.node ? std::optional(same_row(a.atom, b.atom)) : std::nullopt;
}

std::optional<Condition> compatible(const Binding& a, const Binding& b, const RuleIndex& index) {
  if (is_certain(a) && is_certain(b)) return same_term(a[0].symbol, b[0].symbol, index);
  std::vector<Condition> ways{negation(is_bound(a)), negation(is_bound(b))};
  for (const Case& mine : a) {
    for (const Case& theirs : b) {
      const std::optional<Condition> same = same_term(mine.symbol, theirs.symbol, index);
      if (!same || !same->is_exact()) return std::nullopt;
      ways.push_back(all_of({mine.guard, theirs.guard, *same}));
    }
  }
  return any_of(std::move(ways));
}

// A constant need not be fetched, and later joins can merge with the row that a term names.
Binding merged(const Binding& a, const Binding& b) {
  if (is_certain(b) && (b[0].symbol.constant || !is_certain(a))) return b;
  if (is_certain(a) && is_certain(b) && a[0].symbol.node != nullptr && !a[0].symbol.names_a_row() &&
      b[0].symbol.names_a_row())
    return b;
  if (is_certain(a)) return a;
  Binding result = a;
  const Condition unbound = negation(is_bound(a));
  for (const Case& each : b) result.push_back({both(unbound, each.guard), each.symbol});
  return result;
}

Condition may_be_among(const Symbol& value, std::span<const eval::Value> literals) {
  if (!value.is_natural() || value.computed) return {};
  const sql::Comparisons& engine = value.atom.comparisons();
  const sql::Operand operand = value.operand();
  const std::vector<sql::Reading> readings = engine.readings(operand);
  std::vector<Expr> ways;
  for (const eval::Value& literal : literals) {
    const auto sought = sought_in(value, *literal);
    if (!sought ||
        std::ranges::find(readings, sought->first, &sql::Reading::type) == readings.end())
      continue;
    ways.push_back(engine.may_hold(operand, sought->second));
  }
  return about_value(any_unless_too_many(std::move(ways)), value);
}

// A list for each column of the key: a few more rows than asked for, but simple for every engine.
Condition may_be_among(const Symbol& symbol, std::span<const NodeMatch> nodes) {
  const Atom& atom = symbol.atom;
  std::map<size_t, std::map<size_t, std::set<std::string_view>>> values;  // by choice and column
  for (const NodeMatch& node : nodes) {
    for (size_t i = 0; i < node.values.size(); ++i)
      values[node.choice][symbol.node->choices[node.choice].columns[i].column].insert(
          node.values[i]);
  }
  std::vector<Condition> choices;
  for (const auto& [choice, columns] : values) {
    std::vector<Condition> lists;
    for (const auto& [column, texts] : columns) {
      const sql::Operand key = atom.operand(column);
      std::vector<Expr> ways;
      for (const std::string_view text : texts)
        ways.push_back(atom.comparisons().may_hold(
            key, mapping::sought_for(key.column->type, std::string(text))));
      lists.push_back(both(not_null(atom, column), about_value(any_unless_too_many(std::move(ways)),
                                                               {.atom = atom, .column = column})));
    }
    choices.push_back(all_of(std::move(lists)));
  }
  return any_of(std::move(choices));
}

}  // namespace cw::plan
