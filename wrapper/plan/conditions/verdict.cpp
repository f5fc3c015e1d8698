#include "wrapper/plan/conditions/verdict.hpp"

#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/conditions/inverses.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::plan {
namespace {

using db::Type;
using sparql::Expression;
using sparql::Op;

constexpr const char* too_large = "it is too large for SQL";

bool is_doubtful(const Possibility& possibility) {
  return possibility.reading && !possibility.reading->exact;
}

// A language makes no difference to a search.
std::optional<Symbol> as_string(const Symbol& symbol) {
  std::optional<Symbol> value = unlabelled(symbol);
  const bool is_text =
      value && value->type().form == Type::text &&
      symbol.node->choices[0].literal.value_or(mapping::LiteralForm()).datatype.empty();
  return is_text ? value : std::nullopt;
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

// What lets an index serve.
Condition narrowing_to_prefix(const Symbol& column, const std::string& prefix) {
  if (column.computed || column.operand().column->type != Type::text) return {};
  eval::insist_on_real_value(rdf::literal(prefix));
  return from_sql(column.atom.comparisons().may_start_with(column.operand(), prefix));
}

class Judge {
 public:
  Judge(Planning& planning, const Bindings& scope, const ExistsInSql& exists)
      : planning_(planning), appraiser_(planning, scope), exists_(exists) {}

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
        return Verdict::when(is_bound(appraiser_.binding_of(e.arguments[0].variable)));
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
    if (const std::optional<Possibilities> values = appraiser_.constants_of(e))
      return truth_of(*values, e);
    if (e.op >= Op::equal && e.op <= Op::greater_or_equal) return comparison(e);
    if (e.op == Op::same_term) return sameness(e);
    if (e.op == Op::contains || e.op == Op::strstarts || e.op == Op::strends || e.op == Op::regex)
      return search(e);
    const std::optional<Possibilities> values = appraiser_.possibilities(e);
    return values ? truth_of(*values, e) : cannot(e);
  }

 private:
  using Pairwise = std::function<Verdict(const Possibility&, const Possibility&)>;

  Verdict cannot(const Expression& e) const {
    return Verdict::unknown("SQL has no exact equivalent of " + sparql::print(e, planning_.query));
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
    for (const size_t side : {0, 1}) {
      if (std::optional<Verdict> found = inverted(e, side)) return std::move(*found);
    }
    return pairwise(e, appraiser_.possibilities(e.arguments[0]),
                    appraiser_.possibilities(e.arguments[1]),
                    [&](const Possibility& a, const Possibility& b) {
                      return compare(e.op, a, b, planning_.index);
                    });
  }

  // Where one side is a function that SQL lacks, the constant on the other may say enough of its
  // argument.
  std::optional<Verdict> inverted(const Expression& e, size_t side) {
    const Expression& function = e.arguments[side];
    if (function.op != Op::year && function.op != Op::str) return std::nullopt;
    const Op op = side == 0 ? e.op : mirrored(e.op);
    const bool is_year = function.op == Op::year;
    const Expression& argument = function.arguments[0];
    if (argument.op != Op::variable) return std::nullopt;
    const std::optional<Possibilities> values =
        is_year ? appraiser_.possibilities(argument) : appraiser_.symbols_of(argument);
    const auto is_iri = [](const Possibility& each) {
      return each.symbol.node != nullptr && !each.symbol.may_be_in({literal_shape});
    };
    const std::optional<Possibilities> constants = appraiser_.constants_of(e.arguments[1 - side]);
    if (!values || !constants ||
        (!is_year && (op != Op::equal || !std::ranges::all_of(*values, is_iri))))
      return std::nullopt;
    return pairwise(e, values, constants, [&](const Possibility& a, const Possibility& b) {
      const rdf::Term& constant = *b.symbol.constant;
      eval::insist_on_real_value(constant);
      return (is_year ? compare_year(op, a, constant, planning_.index)
                      : is_spelled(a.symbol, constant, planning_.index))
          .value_or(cannot(e));
    });
  }

  Verdict sameness(const Expression& e) {
    return pairwise(
        e, appraiser_.symbols_of(e.arguments[0]), appraiser_.symbols_of(e.arguments[1]),
        [&](const Possibility& a, const Possibility& b) {
          insist_on_real_values(a.symbol, b.symbol);
          const std::optional<Condition> same = same_term(a.symbol, b.symbol, planning_.index);
          if (same && same->is_exact()) return Verdict::when(*same);
          return Verdict{same ? without_checks(*same) : Condition(), {}, cannot(e).doubt};
        });
  }

  // A boolean is its own truth; a number or a string is true unless it is zero or empty.
  Verdict truth_of(const Possibilities& values, const Expression& e) {
    return pairwise(e, values, Possibilities(1),
                    [&](const Possibility& a, const Possibility& /*nothing*/) {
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
                      return compare(Op::not_equal, a,
                                     appraiser_.constant({}, eval::make_value(std::move(nothing))),
                                     planning_.index);
                    });
  }

  Verdict search(const Expression& e) {
    if (e.arguments.size() > 2) return cannot(e);
    return pairwise(
        e, appraiser_.possibilities(e.arguments[0], &as_string),
        appraiser_.constants_of(e.arguments[1]), [&](const Possibility& a, const Possibility& b) {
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
    if (e.op == Op::strends) return {found, {}, cannot(e).doubt};
    return {both(at_start ? narrowing_to_prefix(column, part) : Condition(), found),
            negation(found)};
  }

  Planning& planning_;
  Appraiser appraiser_;
  const ExistsInSql& exists_;
};

}  // namespace

Verdict judge(Planning& planning, const Expression& expression, const Bindings& scope,
              const ExistsInSql& exists) {
  Verdict verdict = Judge(planning, scope, exists).verdict(expression);
  return is_unwieldy(verdict.yes) ? Verdict::unknown(too_large) : verdict;
}

}  // namespace cw::plan
