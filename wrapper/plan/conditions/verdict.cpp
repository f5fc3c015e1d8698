#include "wrapper/plan/conditions/verdict.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/conditions/sums.hpp"
#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::plan {
namespace {

using db::Type;
using sparql::Expression;
using sparql::Op;
using Possibilities = std::vector<Possibility>;
using Substitute = std::optional<Symbol> (*)(const Symbol&);

constexpr size_t most_combinations = 64;
constexpr const char* too_large = "it is too large for SQL";

bool is_doubtful(const Possibility& possibility) {
  return possibility.reading && !possibility.reading->exact;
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

// A language makes no difference to a search.
std::optional<Symbol> as_string(const Symbol& symbol) {
  std::optional<Symbol> value = unlabelled(symbol);
  const bool is_text =
      value && value->type().form == Type::text &&
      symbol.node->choices[0].literal.value_or(mapping::LiteralForm()).datatype.empty();
  return is_text ? value : std::nullopt;
}

// A term of the kind that the template makes, if that settles what `function` gives.
std::optional<rdf::Term> example_from(const mapping::Template& shape, Op function) {
  if (!shape.literal) return shape.blank ? rdf::blank("x") : rdf::iri("x:");
  const mapping::LiteralForm& form = *shape.literal;
  const bool open = form.from_columns && (function < Op::is_iri || function > Op::is_literal);
  if (open || (function == Op::is_numeric && !form.datatype.empty())) return std::nullopt;
  return rdf::Term{rdf::TermKind::literal, "x", form.datatype, form.language};
}

// COALESCE(test, false), which turns an error into false.
bool is_test_or_false(const Expression& e) {
  if (e.arguments.size() != 2 || e.arguments[1].op != Op::constant ||
      e.arguments[1].term != boolean_term(false))
    return false;
  return e.arguments[0].op >= Op::logical_or && e.arguments[0].op <= Op::in;
}

Verdict or_false(Verdict verdict) {
  verdict.no = verdict.doubt.empty() ? negation(verdict.yes) : Condition();
  return verdict;
}

void insist_on_real_values(const Expression& e, const eval::Solution& solution) {
  for (const Expression& argument : e.arguments) {
    const rdf::Term* value = argument.op == Op::constant ? &argument.term : nullptr;
    if (argument.op == Op::variable) value = solution[argument.variable].get();
    if (value != nullptr) eval::insist_on_real_value(*value);
    insist_on_real_values(argument, solution);
  }
}

class Judge {
 public:
  Judge(Planning& planning, const Bindings& scope, const ExistsInSql& exists)
      : planning_(planning), scope_(scope), exists_(exists) {}

  Verdict verdict(const Expression& e) {
    planning_.check();
    const bool is_list = e.op == Op::logical_and || e.op == Op::logical_or || e.op == Op::in;
    if (is_list && e.arguments.size() > most_parts_in_sql) return Verdict::unknown(too_large);
    switch (e.op) {
      case Op::logical_and:
      case Op::logical_or:
        return connect(e.op, e.arguments.size(), [&](size_t i) { return verdict(e.arguments[i]); });
      case Op::logical_not: {
        Verdict denied = verdict(e.arguments[0]);
        return {std::move(denied.no), std::move(denied.yes), std::move(denied.doubt)};
      }
      case Op::bound:
        return Verdict::when(is_bound(binding_of(e.arguments[0].variable)));
      case Op::exists: {
        const std::optional<Condition> condition = exists_ ? exists_(e) : std::nullopt;
        return condition ? Verdict::when(*condition)
                         : Verdict::unknown("its EXISTS is not one SQL subquery");
      }
      case Op::in:
        return membership(e);
      case Op::coalesce:
        if (is_test_or_false(e)) return or_false(verdict(e.arguments[0]));
        break;
      default:
        break;
    }
    if (const std::optional<Possibilities> values = constants_of(e)) return truth_of(*values, e);
    if (e.op >= Op::equal && e.op <= Op::greater_or_equal) return comparison(e);
    if (e.op == Op::same_term) return sameness(e);
    if (e.op == Op::contains || e.op == Op::strstarts || e.op == Op::strends || e.op == Op::regex)
      return search(e);
    const std::optional<Possibilities> values = possibilities(e);
    return values ? truth_of(*values, e) : cannot(e);
  }

 private:
  using Pairwise = std::function<Verdict(const Possibility&, const Possibility&)>;

  Verdict cannot(const Expression& e) const {
    return Verdict::unknown("SQL has no exact equivalent of " + sparql::print(e, planning_.query));
  }

  const Binding& binding_of(Variable variable) const {
    static const Binding unbound;
    const auto found = scope_.find(variable);
    return found == scope_.end() ? unbound : found->second;
  }

  Possibility constant(Condition when, eval::Value value) const {
    return {std::move(when), constant_symbol(std::move(value), planning_.index)};
  }

  Verdict connect(Op op, size_t parts, const std::function<Verdict(size_t)>& of_part) const {
    std::vector<Condition> yes;
    std::vector<Condition> no;
    std::string doubt;
    size_t size = 0;
    for (size_t i = 0; i < parts; ++i) {
      Verdict each = of_part(i);
      planning_.room.require(size += size_of(each.yes) + size_of(each.no));
      yes.push_back(std::move(each.yes));
      no.push_back(std::move(each.no));
      if (doubt.empty()) doubt = std::move(each.doubt);
    }
    const bool all = op == Op::logical_and;
    return {(all ? all_of : any_of)(std::move(yes)), (all ? any_of : all_of)(std::move(no)), doubt};
  }

  Verdict membership(const Expression& e) {
    if (e.arguments.size() == 1) return cannot(e);
    return connect(Op::logical_or, e.arguments.size() - 1, [&](size_t i) {
      return verdict(call(Op::equal, {e.arguments[0], e.arguments[i + 1]}));
    });
  }

  // One for each case of a variable's binding, with nothing said of a column's type.
  std::optional<Possibilities> symbols_of(const Expression& e) {
    if (e.op != Op::variable) return constants_of(e);
    Possibilities found;
    for (const Case& each : binding_of(e.variable)) found.push_back({each.guard, each.symbol});
    return found;
  }

  // `plain` finds a column whose own literal will do in place of a mapping's.
  std::optional<Possibilities> possibilities(const Expression& e, Substitute plain = &as_number) {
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

  std::optional<Possibilities> sums_of(const Expression& e) {
    const std::optional<Possibilities> left = possibilities(e.arguments[0]);
    const std::optional<Possibilities> right = possibilities(e.arguments[1]);
    if (!left || !right || left->size() != 1 || right->size() != 1) return std::nullopt;
    std::optional<Possibility> sum = sum_of(left->front(), right->front(), e.op == Op::subtract);
    return sum ? std::optional(Possibilities{std::move(*sum)}) : std::nullopt;
  }

  // An integer is its own floor, and what is no number has none.
  std::optional<Possibilities> floors_of(const Expression& e) {
    std::optional<Possibilities> values = possibilities(e);
    if (!values) return std::nullopt;
    const auto is_number = [](const Possibility& p) {
      return !p.reading ||
             contains(std::array{Type::integer, Type::decimal, Type::real}, p.reading->type);
    };
    std::erase_if(*values, std::not_fn(is_number));
    const bool whole = std::ranges::all_of(*values, [](const Possibility& p) {
      return p.reading && p.reading->type == Type::integer;
    });
    return whole ? values : std::nullopt;
  }

  // Stand-ins for a variable, on which a function that looks only at a term's kind gives the same.
  std::optional<Possibilities> examples_of(const Expression& e, Op function) {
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
        examples.push_back(
            constant(each.when,
                     eval::make_value(example_of(each.reading ? each.reading->type : Type::text))));
      }
    }
    return examples;
  }

  bool add_node_examples(const Possibility& node, Op function, Possibilities& examples) const {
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

  // The expression's values, if on each row it is one of a few constants.
  std::optional<Possibilities> constants_of(const Expression& e) {
    if (e.op == Op::constant) return Possibilities{constant({}, eval::make_value(e.term))};
    if (e.op == Op::variable) {
      std::optional<Possibilities> found = symbols_of(e);
      const bool all_constant = found && std::ranges::all_of(*found, [](const Possibility& p) {
                                  return p.symbol.constant != nullptr;
                                });
      return all_constant ? found : std::nullopt;
    }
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

  eval::Value fold(const Expression& e, const eval::Solution& solution) {
    insist_on_real_values(e, solution);
    return planning_.evaluator.evaluate(e, solution);
  }

  std::optional<eval::Solution> constant_solution(const Expression& e) const {
    eval::Solution solution(planning_.query.variables.size());
    for (const Variable variable : sparql::variables_of(e)) {
      const Binding& binding = binding_of(variable);
      if (binding.empty()) continue;
      if (!is_certain(binding) || !binding[0].symbol.constant) return std::nullopt;
      solution[variable] = binding[0].symbol.constant;
    }
    return solution;
  }

  Possibilities apply(const Expression& e, const std::vector<Possibilities>& arguments,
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

  Verdict pairwise(const Expression& e, const std::optional<Possibilities>& left,
                   const std::optional<Possibilities>& right, const Pairwise& judge_pair) {
    if (!left || !right) return cannot(e);
    std::vector<Condition> yes;
    std::vector<Condition> no;
    std::string doubt;
    for (const Possibility& a : *left) {
      for (const Possibility& b : *right) {
        Verdict pair = judge_pair(a, b);
        if (pair.yes.is_false() && pair.no.is_false()) continue;
        if (is_doubtful(a) || is_doubtful(b))
          pair.doubt = "SQL can't tell exactly which of the column's values are of its type";
        yes.push_back(all_of({a.when, b.when, std::move(pair.yes)}));
        no.push_back(all_of({a.when, b.when, std::move(pair.no)}));
        if (doubt.empty()) doubt = std::move(pair.doubt);
      }
    }
    return {any_of(std::move(yes)), any_of(std::move(no)), doubt};
  }

  Verdict comparison(const Expression& e) {
    return pairwise(e, possibilities(e.arguments[0]), possibilities(e.arguments[1]),
                    [&](const Possibility& a, const Possibility& b) {
                      return compare(e.op, a, b, planning_.index);
                    });
  }

  Verdict sameness(const Expression& e) {
    return pairwise(
        e, symbols_of(e.arguments[0]), symbols_of(e.arguments[1]),
        [&](const Possibility& a, const Possibility& b) {
          insist_on_real_values(a.symbol, b.symbol);
          const std::optional<Condition> same = same_term(a.symbol, b.symbol, planning_.index);
          if (same && same->is_exact()) return Verdict::when(*same);
          return Verdict{same ? without_checks(*same) : Condition(), {}, cannot(e).doubt};
        });
  }

  // A boolean is its own truth; a number or a string is true unless it is zero or empty.
  Verdict truth_of(const Possibilities& values, const Expression& e) {
    return pairwise(
        e, values, Possibilities(1), [&](const Possibility& a, const Possibility& /*nothing*/) {
          if (a.symbol.constant) {
            eval::insist_on_real_value(*a.symbol.constant);
            return Verdict::of(eval::truth_of(*a.symbol.constant));
          }
          if (a.symbol.shape != literal_shape) return Verdict::of(std::nullopt);
          if (!a.reading) return cannot(e);
          if (a.reading->not_a_number) return Verdict::of(false);
          rdf::Term nothing = example_of(a.reading->type);
          if (!eval::truth_of(nothing)) return Verdict::of(std::nullopt);
          nothing.text = a.reading->type == Type::text ? "" : "0";
          return compare(Op::not_equal, a, constant({}, eval::make_value(std::move(nothing))),
                         planning_.index);
        });
  }

  Verdict search(const Expression& e) {
    if (e.arguments.size() > 2) return cannot(e);
    return pairwise(
        e, possibilities(e.arguments[0], &as_string), constants_of(e.arguments[1]),
        [&](const Possibility& a, const Possibility& b) {
          if ((a.symbol.node != nullptr && a.symbol.shape != literal_shape) ||
              (a.reading && a.reading->type != Type::text))
            return Verdict::of(std::nullopt);
          if (!a.reading || !a.reading->value || !eval::is_simple_string(*b.symbol.constant))
            return cannot(e);
          if (e.op == Op::regex) eval::insist_on_real_value(*b.symbol.constant);
          return search(e, a.symbol, *a.reading->value, b.symbol.constant->text);
        });
  }

  // A regular expression goes down if it is plain text, perhaps after a "^".
  Verdict search(const Expression& e, const Symbol& column, const sql::Expr& text,
                 std::string part) const {
    const bool at_start = e.op == Op::strstarts || (e.op == Op::regex && part.starts_with('^'));
    if (e.op == Op::regex && at_start) part.erase(0, 1);
    if (e.op == Op::regex && part.find_first_of("\\^$.|?*+()[]{}") != std::string::npos)
      return cannot(e);
    if (part.empty()) return Verdict::of(true);
    const sql::Comparisons& engine = column.atom.comparisons();
    const std::optional<sql::Expr> literal =
        engine.constant(Type::text, part, *column.operand().column);
    if (!literal) return cannot(e);
    const sql::Expr place = engine.position(text, *literal);
    const Condition found =
        from_sql(at_start ? sql::equal(place, sql::number("1"))
                          : sql::compare(place, sql::Comparison::greater, sql::number("0")));
    return e.op == Op::strends ? Verdict{found, {}, cannot(e).doubt} : Verdict::when(found);
  }

  Planning& planning_;
  const Bindings& scope_;
  const ExistsInSql& exists_;
};

}  // namespace

Verdict judge(Planning& planning, const Expression& expression, const Bindings& scope,
              const ExistsInSql& exists) {
  Verdict verdict = Judge(planning, scope, exists).verdict(expression);
  return is_unwieldy(verdict.yes) ? Verdict::unknown(too_large) : verdict;
}

}  // namespace cw::plan
