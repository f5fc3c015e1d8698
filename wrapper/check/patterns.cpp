#include "wrapper/check/patterns.hpp"

#include <algorithm>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/knowledge/data_range.hpp"
#include "wrapper/plan/variables.hpp"

namespace cw::check {
namespace {

using owl::ClassExpression;
using plan::call;
using plan::connected;
using plan::constant_expression;
using plan::variable_expression;
using sparql::Expression;
using sparql::Op;
using sparql::PatternPtr;
using sparql::Variable;
using Form = ClassExpression::Kind;

bool is_nothing(const ClassExpression& expression) {
  return expression.is(owl::nothing);
}

Expression truth(bool value) {
  return constant_expression(plan::boolean_term(value));
}

Expression negation(Expression test) {
  if (test.op == Op::logical_not) return test.arguments[0];
  return call(Op::logical_not, {std::move(test)});
}

Expression of_both(Op op, Variable a, Variable b) {
  return call(op, {variable_expression(a), variable_expression(b)});
}

// NaN is not equal to itself, and literals of an unknown type can't be compared at all.
Expression same_value(const Expression& a, const Expression& b) {
  return call(Op::logical_or, {call(Op::same_term, {a, b}),
                               call(Op::coalesce, {call(Op::equal, {a, b}), truth(false)})});
}

// Puts the literals of one value in some order.
Expression spelling_of(Variable literal) {
  const Expression value = variable_expression(literal);
  return call(Op::concat, {call(Op::str, {call(Op::datatype, {value})}), call(Op::str, {value})});
}

// A filter goes by a literal's own datatype and text. Where that is not enough, it would call good
// values bad.
void refuse_if_untestable(const owl::DataRange& range) {
  const std::string_view name =
      range.datatype.starts_with(xsd::ns) ? owl::local_name(range.datatype) : "";
  if (is_one_of(name, {"normalizedString", "token", "language", "Name", "NCName", "NMTOKEN",
                       "dateTimeStamp"}))
    throw Error("values can't be tested against xsd:" + std::string(name));
  if (name.ends_with("Binary") && !range.facets.empty())
    throw Error("the facets of binary values can't be tested");
  std::ranges::for_each(range.parts, refuse_if_untestable);
}

}  // namespace

bool is_everything(const ClassExpression& expression) {
  return expression.is(owl::thing) || expression.is(std::string(rdfs::ns) + "Resource");
}

Variable Patterns::fresh() {
  variables_.push_back({"v" + std::to_string(variables_.size())});
  return static_cast<Variable>(variables_.size() - 1);
}

void Patterns::require(Where& where, Variable x, const ClassExpression& expression, bool is_in) {
  if (is_in ? is_everything(expression) : is_nothing(expression)) return;
  if (expression.kind == Form::complement) {
    require(where, x, expression.parts[0], !is_in);
  } else if (expression.kind == (is_in ? Form::all : Form::any)) {
    for (const ClassExpression& part : expression.parts) require(where, x, part, is_in);
  } else if (!(is_in ? join_members(where, x, expression) : join_others(where, x, expression))) {
    Expression holds = test(where, x, expression);
    where.filters.push_back(is_in ? std::move(holds) : negation(std::move(holds)));
  }
}

Variable Patterns::step(Where& where, Variable x, const ClassExpression& restriction, bool inside) {
  const Variable y = follow(where, x, restriction.role);
  if (restriction.range) refuse_if_untestable(*restriction.range);
  if (!restriction.range) {
    require(where, y, restriction.parts[0], inside);
  } else if (inside) {
    where.filters.push_back(plan::if_in_range(*restriction.range, y));
  } else {
    where.filters.push_back(negation(plan::is_in_range(*restriction.range, y)));
  }
  return y;
}

Variable Patterns::follow(Where& where, const sparql::Node& x, const owl::Role& role) {
  const Variable y = fresh();
  add_triple(where, x, role, y);
  return y;
}

void Patterns::require_value(Where& where, Variable x, const owl::Role& role, Variable y) {
  if (may_be_literal(role)) {
    const Variable other = follow(where, x, role);
    where.filters.push_back(same_value(variable_expression(y), variable_expression(other)));
  } else {
    add_triple(where, x, role, y);
  }
}

void Patterns::restrict_to(Where& where, Variable x, const Terms& terms) {
  sparql::Values values{{x}};
  for (const rdf::Term& term : terms) values.rows.push_back({term});
  where.parts.push_back(make_pattern(std::move(values)));
  where.bound.insert(x);
}

sparql::Query Patterns::select(const Where& where, const std::vector<Variable>& selected) const {
  if (!std::ranges::all_of(selected, [&](Variable x) { return where.bound.contains(x); }))
    throw Error("it is about everything there is; say which class it holds for");
  return {.variables = variables_,
          .pattern = make_pattern(
              sparql::Distinct{make_pattern(sparql::Project{where.pattern(), selected})}),
          .selected = selected};
}

sparql::Query Patterns::any_of(const Where& where, Variable x) const {
  return {.variables = variables_,
          .pattern = make_pattern(
              sparql::Slice{make_pattern(sparql::Project{where.pattern(), {x}}), 0, 1}),
          .selected = {x}};
}

// These return false, and add nothing, if there is no pattern that lists what is asked for.
bool Patterns::join_members(Where& where, Variable x, const ClassExpression& expression) {
  switch (expression.kind) {
    case Form::named:
      if (is_nothing(expression)) {
        restrict_to(where, x, {});
      } else {
        add_triple(where, x, {std::string(rdf::type)}, rdf::iri(expression.name));
      }
      return true;
    case Form::one_of:
      if (where.bound.contains(x)) return false;
      restrict_to(where, x, kept_names_(expression.values));
      return true;
    case Form::any:
      return !where.bound.contains(x) && join_union(where, x, expression);
    case Form::has_value:
      join_value(where, x, expression);
      return true;
    case Form::has_self:
      add_triple(where, x, expression.role, x);
      return true;
    case Form::some:
      step(where, x, expression, true);
      return true;
    case Form::at_least:
    case Form::exactly:
      if (expression.count == 0) return false;
      join_at_least(where, x, expression, expression.count);
      if (expression.kind == Form::exactly) {
        where.filters.push_back(
            negation(has_at_least(where, x, expression, expression.count + 1ULL)));
      }
      return true;
    default:
      return false;
  }
}

bool Patterns::join_others(Where& where, Variable x, const ClassExpression& expression) {
  if (expression.kind == Form::only) step(where, x, expression, false);
  if (expression.kind == Form::at_most)
    join_at_least(where, x, expression, expression.count + 1ULL);
  return expression.kind == Form::only || expression.kind == Form::at_most;
}

bool Patterns::join_union(Where& where, Variable x, const ClassExpression& expression) {
  sparql::Union branches;
  for (const ClassExpression& part : expression.parts) {
    Where branch;
    require(branch, x, part);
    if (!branch.bound.contains(x)) return false;
    branches.parts.push_back(branch.pattern());
  }
  where.parts.push_back(branches.parts.empty() ? make_pattern(sparql::Values{{x}})
                                               : make_pattern(branches));
  where.bound.insert(x);
  return true;
}

// A string has one spelling, so the pattern can name it.
void Patterns::join_value(Where& where, Variable x, const ClassExpression& expression) {
  const rdf::Term& value = expression.values[0];
  if (value.datatype.empty()) {
    add_triple(where, x, expression.role, value.is_literal() ? value : kept_names_({value})[0]);
    return;
  }
  const Variable y = follow(where, x, expression.role);
  where.filters.push_back(same_value(variable_expression(y), constant_expression(value)));
}

void Patterns::join_at_least(Where& where, Variable x, const ClassExpression& restriction,
                             std::uint64_t count) {
  if (needs_groups(restriction, count)) {
    where.parts.push_back(counted(x, restriction, count, fresh()));
    where.bound.insert(x);
    return;
  }
  const Variable first = step(where, x, restriction, true);
  if (count == 1) return;
  const Variable second = step(where, x, restriction, true);
  where.filters.push_back(negation(of_both(Op::same_term, first, second)));
  where.filters.push_back(
      negation(call(Op::coalesce, {of_both(Op::equal, first, second), truth(false)})));
}

// Never an error, so that its negation means what it says.
Expression Patterns::test(Where& where, Variable x, const ClassExpression& expression) {
  if (is_everything(expression) || is_nothing(expression)) return truth(is_everything(expression));
  std::vector<Expression> tests;
  Where inner;
  switch (expression.kind) {
    case Form::all:
    case Form::any:
      for (const ClassExpression& part : expression.parts) tests.push_back(test(where, x, part));
      return connected(expression.kind == Form::all ? Op::logical_and : Op::logical_or, tests);
    case Form::complement:
      return negation(test(where, x, expression.parts[0]));
    case Form::one_of:
      for (const rdf::Term& name : kept_names_(expression.values))
        tests.push_back(call(Op::same_term, {variable_expression(x), constant_expression(name)}));
      return connected(Op::logical_or, tests);
    case Form::only:
      step(inner, x, expression, false);
      return negation(exists(inner));
    case Form::at_least:
    case Form::at_most:
    case Form::exactly:
      if (expression.kind != Form::at_most)
        tests.push_back(has_at_least(where, x, expression, expression.count));
      if (expression.kind != Form::at_least)
        tests.push_back(negation(has_at_least(where, x, expression, expression.count + 1ULL)));
      return connected(Op::logical_and, tests);
    default:
      join_members(inner, x, expression);
      return exists(inner);
  }
}

// Groups inside an EXISTS would be made anew for each solution, so they are joined beside it.
Expression Patterns::has_at_least(Where& where, Variable x, const ClassExpression& restriction,
                                  std::uint64_t count) {
  if (count == 0) return truth(true);
  if (!needs_groups(restriction, count)) {
    Where inner;
    join_at_least(inner, x, restriction, count);
    return exists(inner);
  }
  const Variable total = fresh();
  where.optional.push_back(counted(x, restriction, count, total));
  return call(Op::bound, {variable_expression(total)});
}

// Those `x` that have at least `count` values, with how many they have.
PatternPtr Patterns::counted(Variable x, const ClassExpression& restriction, std::uint64_t count,
                             Variable total) {
  Where values;
  const Variable y = step(values, x, restriction, true);
  if (may_be_literal(restriction.role)) {
    Where earlier;  // of several spellings of a value, only the first counts
    const Variable other = step(earlier, x, restriction, true);
    earlier.filters.push_back(negation(of_both(Op::same_term, other, y)));
    earlier.filters.push_back(of_both(Op::equal, other, y));
    earlier.filters.push_back(call(Op::less, {spelling_of(other), spelling_of(y)}));
    values.filters.push_back(negation(exists(earlier)));
  }
  const sparql::Aggregate number{
      .distinct = true, .argument = variable_expression(y), .result = total};
  const Expression enough =
      call(Op::greater_or_equal,
           {variable_expression(total),
            constant_expression(rdf::literal(std::to_string(count), xsd::integer))});
  const PatternPtr groups = make_pattern(sparql::Group{values.pattern(), {x}, {number}});
  return make_pattern(sparql::Project{make_pattern(sparql::Filter{groups, enough}), {x, total}});
}

bool Patterns::may_be_literal(const owl::Role& role) const {
  return !role.inverse && !object_properties_.contains(role.property);
}

// Two literals are compared with each other, which costs no statement where one row gives both.
bool Patterns::needs_groups(const ClassExpression& restriction, std::uint64_t count) const {
  return count > (may_be_literal(restriction.role) ? 2U : 1U);
}

}  // namespace cw::check
