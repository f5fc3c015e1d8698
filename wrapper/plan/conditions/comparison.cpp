// Comparisons between columns and constants, as SQL.
#include <cmath>

#include "mapping/values/moments.hpp"
#include "mapping/values/numbers.hpp"
#include "wrapper/eval/arguments.hpp"
#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/conditions/verdict.hpp"

namespace cw::plan {
namespace {

using db::Type;
using sparql::Op;
using sparql::Xsd;
using sql::Comparison;

constexpr const char* inexact = "SQL can't compare these values exactly";

// The operators stand in the same order in both.
Comparison comparison_of(Op op) {
  return static_cast<Comparison>(static_cast<int>(op) - static_cast<int>(Op::equal));
}

Op opposite(Op op) {
  constexpr std::array ops{Op::not_equal, Op::equal,         Op::greater_or_equal,
                           Op::greater,   Op::less_or_equal, Op::less};
  return ops[static_cast<size_t>(comparison_of(op))];
}

// Whether the outcome of comparing them depends on their values.
bool are_of_a_kind(const eval::Meaning& a, const eval::Meaning& b) {
  const auto* moment = std::get_if<eval::Moment>(&a);
  return a.index() == b.index() &&
         (moment == nullptr || moment->type == std::get<eval::Moment>(b).type);
}

// Such a literal is equal to itself and to nothing else.
bool has_language(const Symbol& symbol) {
  return symbol.node != nullptr &&
         !symbol.node->choices[0].literal.value_or(mapping::LiteralForm()).language.empty();
}

Verdict from_equality(const std::optional<Condition>& same, Op op) {
  Verdict verdict = Verdict::unknown(inexact);
  if (same)
    verdict = same->is_exact() ? Verdict::when(*same) : Verdict{without_checks(*same), {}, inexact};
  if (op == Op::not_equal) std::swap(verdict.yes, verdict.no);
  return verdict;
}

// A constant as the column's type spells it. A moment that has a zone where the column has none,
// or the other way round, is only known to lie between two.
struct Bounds {
  Type type = Type::text;
  std::string low;
  std::string high;
};

std::optional<Bounds> number_bounds(const eval::Number& number, Type column) {
  std::string text;
  if (column == Type::real) {
    const std::optional<eval::Number> as_double = eval::convert(number, Xsd::float64);
    if (!as_double || !mapping::append_double(text, eval::text_of(*as_double))) return std::nullopt;
    return Bounds{Type::real, text, text};
  }
  // No integer lies between a double of modest size and the decimal that it prints as.
  const bool harmless =
      column == Type::integer && number.type == Xsd::float64 && std::abs(number.floating) < 1e15;
  if ((!number.is_exact() && !harmless) || !mapping::append_decimal(text, eval::text_of(number)))
    return std::nullopt;
  return Bounds{Type::decimal, text, text};
}

std::optional<Bounds> moment_bounds(const eval::Moment& moment, const sql::Reading& reading) {
  const std::string text = eval::text_of(moment);
  if (reading.type != Type::timestamp)
    return moment.zone ? std::nullopt : std::optional(Bounds{reading.type, text, text});
  std::string exact;
  if (!mapping::append_date_time(exact, text)) return std::nullopt;
  if (!reading.exact || moment.zone.has_value() == reading.zoned)
    return Bounds{reading.type, exact, exact};
  if (moment.zone) exact.pop_back();
  Bounds bounds{reading.type};
  mapping::append_date_time(bounds.low, exact + "+14:00");
  mapping::append_date_time(bounds.high, exact + "-14:00");
  if (!reading.zoned) {
    bounds.low.pop_back();
    bounds.high.pop_back();
  }
  return bounds;
}

std::optional<Bounds> bounds_of(const eval::Meaning& constant, const sql::Reading& reading) {
  if (const auto* number = std::get_if<eval::Number>(&constant))
    return number_bounds(*number, reading.type);
  if (const auto* moment = std::get_if<eval::Moment>(&constant))
    return moment_bounds(*moment, reading);
  std::string text;
  if (const auto* string = std::get_if<eval::String>(&constant)) {
    text = string->text;
  } else if (const auto* boolean = std::get_if<bool>(&constant)) {
    text = *boolean ? "true" : "false";
  } else {
    return std::nullopt;
  }
  return Bounds{reading.type, text, text};
}

// What lets an index serve where the exact comparison can't.
Condition narrowing(Op op, const Possibility& column, const Bounds& bounds) {
  const sql::Operand operand = column.symbol.operand();
  if (op == Op::not_equal || bounds.type != operand.column->type) return {};
  const sql::Comparisons& engine = column.symbol.atom.comparisons();
  const bool above = op != Op::less && op != Op::less_or_equal;
  const bool below = op != Op::greater && op != Op::greater_or_equal;
  return about_value(
      sql::all_of({above ? engine.may_pass(operand, true, bounds.low) : sql::Expr(),
                   below ? engine.may_pass(operand, false, bounds.high) : sql::Expr()}),
      column.symbol);
}

Verdict against_bounds(Op op, const Possibility& column, const sql::Reading& reading,
                       const Bounds& bounds) {
  const sql::Comparisons& engine = column.symbol.atom.comparisons();
  const db::Column& described = *column.symbol.operand().column;
  const std::optional<sql::Expr> low = engine.constant(bounds.type, bounds.low, described);
  const std::optional<sql::Expr> high = engine.constant(bounds.type, bounds.high, described);
  if (!reading.value || !low || !high)
    return {narrowing(op, column, bounds), narrowing(opposite(op), column, bounds), inexact};
  const auto holds = [&](Op wanted) {
    const sql::Expr& value = *reading.value;
    if (bounds.low == bounds.high) {
      return both(narrowing(wanted, column, bounds),
                  from_sql(sql::compare(value, comparison_of(wanted), *low)));
    }
    const bool before =
        wanted == Op::not_equal || wanted == Op::less || wanted == Op::less_or_equal;
    const bool after =
        wanted == Op::not_equal || wanted == Op::greater || wanted == Op::greater_or_equal;
    return from_sql(
        sql::any_of({before ? sql::compare(value, Comparison::less, *low) : sql::truth(false),
                     after ? sql::compare(value, Comparison::greater, *high) : sql::truth(false)}));
  };
  return {holds(op), holds(opposite(op))};
}

Verdict against_constant(Op op, const Possibility& column, const sql::Reading& reading,
                         const Symbol& constant, const RuleIndex& index) {
  const eval::Meaning meaning = eval::meaning_of(*constant.constant);
  const rdf::Term example = example_of(reading.type);
  const eval::Meaning typical = eval::meaning_of(example);
  if (!are_of_a_kind(typical, meaning)) return Verdict::of(eval::compare(op, typical, meaning));
  const auto* number = std::get_if<eval::Number>(&meaning);
  if (reading.not_a_number || (number != nullptr && std::isnan(number->floating)))
    return Verdict::of(op == Op::not_equal);
  if (reading.type == Type::text && (op == Op::equal || op == Op::not_equal) &&
      natural_form(*constant.constant)) {
    return from_equality(same_term(column.symbol, constant, index), op);
  }
  const std::optional<Bounds> bounds = bounds_of(meaning, reading);
  return bounds ? against_bounds(op, column, reading, *bounds) : Verdict::unknown(inexact);
}

Verdict between_columns(Op op, const sql::Reading& a, const sql::Reading& b,
                        const std::optional<Condition>& same) {
  const rdf::Term first = example_of(a.type);
  const rdf::Term second = example_of(b.type);
  if (!are_of_a_kind(eval::meaning_of(first), eval::meaning_of(second))) {
    return Verdict::of(eval::compare(op, eval::meaning_of(first), eval::meaning_of(second)));
  }
  if (a.not_a_number || b.not_a_number) return Verdict::of(op == Op::not_equal);
  const bool alike = a.type == b.type || (is_exact_number(a.type) && is_exact_number(b.type));
  if (!alike || !a.value || !b.value || a.zoned != b.zoned) return Verdict::unknown(inexact);
  if (same && a.type == Type::text && b.type == Type::text) return from_equality(same, op);
  return {from_sql(sql::compare(*a.value, comparison_of(op), *b.value)),
          from_sql(sql::compare(*a.value, comparison_of(opposite(op)), *b.value))};
}

}  // namespace

Op mirrored(Op op) {
  constexpr std::array ops{Op::equal, Op::not_equal,    Op::greater, Op::greater_or_equal,
                           Op::less,  Op::less_or_equal};
  return ops[static_cast<size_t>(comparison_of(op))];
}

void insist_on_real_values(const Symbol& a, const Symbol& b) {
  if (!a.constant || !b.constant || a.shape != b.shape) return;
  eval::insist_on_real_value(*a.constant);
  eval::insist_on_real_value(*b.constant);
}

Verdict compare(Op op, const Possibility& a, const Possibility& b, const RuleIndex& index) {
  const Symbol& left = a.symbol;
  const Symbol& right = b.symbol;
  const bool equality = op == Op::equal || op == Op::not_equal;
  insist_on_real_values(left, right);
  if (left.constant && right.constant) {
    return Verdict::of(
        eval::compare(op, eval::meaning_of(*left.constant), eval::meaning_of(*right.constant)));
  }
  if (left.shape != literal_shape || right.shape != literal_shape) {
    return equality ? from_equality(same_term(left, right, index), op) : Verdict::of(std::nullopt);
  }
  if (left.constant) return compare(mirrored(op), b, a, index);
  if (equality && has_language(left)) return from_equality(same_term(left, right, index), op);
  if (!a.reading || (!right.constant && !b.reading))
    return Verdict::unknown("a literal has a type or a form that its database doesn't know of");
  if (right.constant) return against_constant(op, a, *a.reading, right, index);
  return between_columns(op, *a.reading, *b.reading,
                         equality ? same_term(left, right, index) : std::nullopt);
}

}  // namespace cw::plan
