#include "wrapper/plan/conditions/sums.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/numbers.hpp"

namespace cw::plan {
namespace {

constexpr size_t most_digits_in_a_sum = 15;
constexpr std::string_view sum_name = "sum of integers";

std::optional<sql::Expr> summand(const Possibility& value) {
  const Symbol& symbol = value.symbol;
  if (symbol.constant) {
    const rdf::Term& term = *symbol.constant;
    const bool fits = term.datatype == xsd::integer && mapping::is_canonical_integer(term.text) &&
                      term.text.size() <= most_digits_in_a_sum;
    return fits ? std::optional(sql::number(term.text)) : std::nullopt;
  }
  if (!value.reading || !value.reading->exact || value.reading->type != db::Type::integer)
    return std::nullopt;
  if (!symbol.computed) return symbol.atom.comparisons().widened(symbol.operand());
  return symbol.computed->column.name == sum_name ? value.reading->value : std::nullopt;
}

}  // namespace

std::optional<Possibility> sum_of(const Possibility& a, const Possibility& b, bool subtracts) {
  const std::optional<sql::Expr> left = summand(a);
  const std::optional<sql::Expr> right = summand(b);
  if (!left || !right || (a.symbol.constant && b.symbol.constant)) return std::nullopt;
  const sql::Expr value = (subtracts ? sql::minus : sql::plus)(*left, *right);
  const db::Column column{.name = std::string(sum_name), .type = db::Type::integer, .strict = true};
  const Symbol symbol{.atom = (a.symbol.constant ? b : a).symbol.atom,
                      .computed = std::make_shared<const Computed>(Computed{
                          value, {value}, column, mapping::natural_type(db::Type::integer)})};
  return Possibility{both(a.when, b.when), symbol, sql::Reading{db::Type::integer, {}, value}};
}

}  // namespace cw::plan
