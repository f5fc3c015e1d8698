#include "wrapper/plan/conditions/possibilities.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/plan/conditions/sums.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

using db::Type;
using sparql::Expression;
using sparql::Op;

constexpr size_t most_combinations = 64;
// Each level of a sum looks at all below it again, and engines limit the depth of theirs.
constexpr size_t deepest_sum = 32;

bool is_deeper_than(const Expression& e, size_t levels) {
  return levels == 0 || std::ranges::any_of(e.arguments, [&](const Expression& argument) {
           return is_deeper_than(argument, levels - 1);
         });
}

// A corrected column's values are of its new type or else plain strings, but SQL can't tell which.
std::vector<std::optional<sql::Reading>> readings_of(const Symbol& value) {
  if (value.is_natural()) {
    const std::vector<sql::Reading> readings = value.atom.comparisons().readings(value.operand());
    return {readings.begin(), readings.end()};
  }
  if (!mapping::form_of_datatype(value.type().datatype)) return {std::nullopt};
  return {sql::Reading{.type = value.type().form, .exact = false}, sql::Reading{.exact = false}};
}

std::optional<Symbol> as_itself(const Symbol& /*symbol*/) {
  return std::nullopt;
}

// A term of the kind that the template makes, if that settles what `function` gives.
std::optional<rdf::Term> example_from(const mapping::Template& shape, Op function) {
  if (!shape.literal) return shape.blank ? rdf::blank("x") : rdf::iri("x:");
  const mapping::LiteralForm& form = *shape.literal;
  const bool open = form.from_columns && (function < Op::is_iri || function > Op::is_literal);
  if (open || (function == Op::is_numeric && !form.datatype.empty())) return std::nullopt;
  return rdf::Term{rdf::TermKind::literal, "x", form.datatype, form.language};
}

void insist_on_real_values(const Expression& e, const eval::Solution& solution) {
  for (const Expression& argument : e.arguments) {
    const rdf::Term* value = argument.op == Op::constant ? &argument.term : nullptr;
    if (argument.op == Op::variable) value = solution[argument.variable].get();
    if (value != nullptr) eval::insist_on_real_value(*value);
    insist_on_real_values(argument, solution);
  }
}

}  // namespace

rdf::Term example_of(Type type) {
  constexpr std::array<const char*, 10> texts{
      "a",    "1", "1", "1.0E0", "true", "2000-01-01", "00:00:00", "2000-01-01T00:00:00",
      "2000", "00"};
  return rdf::literal(texts[static_cast<size_t>(type)], mapping::natural_type(type).datatype);
}

const Binding& Appraiser::binding_of(Variable variable) const {
  static const Binding unbound;
  const auto found = scope_.find(variable);
  return found == scope_.end() ? unbound : found->second;
}

Possibility Appraiser::constant(Condition when, eval::Value value) const {
  return {std::move(when), constant_symbol(std::move(value), planning_.index)};
}

std::optional<Possibilities> Appraiser::symbols_of(const Expression& e) {
  if (e.op != Op::variable) return constants_of(e);
  Possibilities found;
  for (const Case& each : binding_of(e.variable)) found.push_back({each.guard, each.symbol});
  return found;
}

std::optional<Possibilities> Appraiser::possibilities(const Expression& e, Substitute plain) {
  if (is_deeper_than(e, deepest_sum)) return constants_of(e);
  if (e.op == Op::floor && !constants_of(e)) return floors_of(e.arguments[0]);
  if ((e.op == Op::add || e.op == Op::subtract) && !constants_of(e)) return sums_of(e);
  const bool as_text = e.op == Op::str && e.arguments[0].op == Op::variable;
  const std::optional<Possibilities> symbols = symbols_of(as_text ? e.arguments[0] : e);
  if (!symbols) return std::nullopt;
  Possibilities found;
  for (const Possibility& each : *symbols) {
    const Symbol symbol =
        (as_text ? unlabelled(each.symbol) : plain(each.symbol)).value_or(each.symbol);
    if (as_text && !(symbol.is_value() && symbol.type() == mapping::natural_type(Type::text)))
      return constants_of(e);
    if (!symbol.is_value()) {
      found.push_back(each);
      continue;
    }
    for (const std::optional<sql::Reading>& reading : readings_of(symbol)) {
      found.push_back(
          {both(each.when, reading ? from_sql(reading->when) : Condition()), symbol, reading});
    }
  }
  return found;
}

std::optional<Possibilities> Appraiser::sums_of(const Expression& e) {
  const std::optional<Possibilities> left = possibilities(e.arguments[0]);
  const std::optional<Possibilities> right = possibilities(e.arguments[1]);
  if (!left || !right || left->size() != 1 || right->size() != 1) return std::nullopt;
  std::optional<Possibility> sum = sum_of(left->front(), right->front(), e.op == Op::subtract);
  return sum ? std::optional(Possibilities{std::move(*sum)}) : std::nullopt;
}

// An integer is its own floor, and what is no number has none.
std::optional<Possibilities> Appraiser::floors_of(const Expression& e) {
  std::optional<Possibilities> values = possibilities(e);
  if (!values) return std::nullopt;
  const auto is_number = [](const Possibility& p) {
    return !p.reading ||
           contains(std::array{Type::integer, Type::decimal, Type::real}, p.reading->type);
  };
  std::erase_if(*values, std::not_fn(is_number));
  const bool whole = std::ranges::all_of(
      *values, [](const Possibility& p) { return p.reading && p.reading->type == Type::integer; });
  return whole ? values : std::nullopt;
}

// Stand-ins for a variable, on which a function that looks only at a term's kind gives the same.
std::optional<Possibilities> Appraiser::examples_of(const Expression& e, Op function) {
  const bool by_type = function == Op::datatype || function == Op::is_numeric;
  const std::optional<Possibilities> values =
      by_type ? possibilities(e, &as_itself) : symbols_of(e);
  if (!values) return std::nullopt;
  Possibilities examples;
  for (const Possibility& each : *values) {
    const Symbol& symbol = each.symbol;
    if (symbol.constant) {
      examples.push_back(each);
    } else if (symbol.node != nullptr) {
      if (!add_node_examples(each, function, examples)) return std::nullopt;
    } else if (by_type && (!each.reading || !each.reading->exact)) {
      return std::nullopt;
    } else {
      examples.push_back(constant(
          each.when, eval::make_value(example_of(each.reading ? each.reading->type : Type::text))));
    }
  }
  return examples;
}

bool Appraiser::add_node_examples(const Possibility& node, Op function,
                                  Possibilities& examples) const {
  const std::vector<mapping::Template>& choices = node.symbol.node->choices;
  std::vector<Condition> present;
  if (choices.size() > 1) {
    for (const mapping::ColumnRef column : choices[0].columns)
      present.push_back(not_null(node.symbol.atom, column.column));
  }
  const Condition first = all_of(std::move(present));
  for (size_t i = 0; i < choices.size(); ++i) {
    const std::optional<rdf::Term> example = example_from(choices[i], function);
    if (!example) return false;
    examples.push_back(
        constant(both(node.when, i == 0 ? first : negation(first)), eval::make_value(*example)));
  }
  return true;
}

std::optional<Possibilities> Appraiser::constants_of(const Expression& e) {
  if (e.op == Op::constant) return Possibilities{constant({}, eval::make_value(e.term))};
  if (e.op == Op::variable) {
    std::optional<Possibilities> found = symbols_of(e);
    const bool all_constant = found && std::ranges::all_of(*found, [](const Possibility& p) {
                                return p.symbol.constant != nullptr;
                              });
    return all_constant ? found : std::nullopt;
  }
  planning_.check();
  if (has_exists(e) || !sparql::is_deterministic(e)) return std::nullopt;
  if (std::optional<eval::Solution> solution = constant_solution(e)) {
    const eval::Value value = fold(e, *solution);
    return value ? Possibilities{constant({}, value)} : Possibilities();
  }
  const bool by_kind =
      (e.op >= Op::is_iri && e.op <= Op::is_numeric) || e.op == Op::lang || e.op == Op::datatype;
  // These make something of an argument that is an error.
  if (contains(std::array{Op::bound, Op::coalesce, Op::if_then_else, Op::logical_and,
                          Op::logical_or, Op::in},
               e.op))
    return std::nullopt;
  std::vector<Possibilities> arguments;
  size_t combinations = 1;
  for (const Expression& argument : e.arguments) {
    std::optional<Possibilities> values =
        by_kind ? examples_of(argument, e.op) : constants_of(argument);
    if (!values) return std::nullopt;
    combinations *= values->size();
    if (combinations > most_combinations) return std::nullopt;
    arguments.push_back(std::move(*values));
  }
  return apply(e, arguments, combinations);
}

eval::Value Appraiser::fold(const Expression& e, const eval::Solution& solution) {
  insist_on_real_values(e, solution);
  return planning_.evaluator.evaluate(e, solution);
}

std::optional<eval::Solution> Appraiser::constant_solution(const Expression& e) const {
  eval::Solution solution(planning_.query.variables.size());
  for (const Variable variable : sparql::variables_of(e)) {
    const Binding& binding = binding_of(variable);
    if (binding.empty()) continue;
    if (!is_certain(binding) || !binding[0].symbol.constant) return std::nullopt;
    solution[variable] = binding[0].symbol.constant;
  }
  return solution;
}

Possibilities Appraiser::apply(const Expression& e, const std::vector<Possibilities>& arguments,
                               size_t combinations) {
  Possibilities results;
  Expression applied = e;
  for (size_t combination = 0; combination < combinations; ++combination) {
    Condition when;
    for (size_t i = 0, rest = combination; i < arguments.size(); rest /= arguments[i++].size()) {
      const Possibility& chosen = arguments[i][rest % arguments[i].size()];
      applied.arguments[i] = constant_expression(*chosen.symbol.constant);
      when = both(std::move(when), chosen.when);
    }
    if (eval::Value value = fold(applied, {}))
      results.push_back(constant(std::move(when), std::move(value)));
  }
  return results;
}

}  // namespace cw::plan
