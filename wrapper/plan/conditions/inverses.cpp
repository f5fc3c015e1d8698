#include "wrapper/plan/conditions/inverses.hpp"

#include "drivers/base/numbers.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/conditions/equality.hpp"

namespace cw::plan {
namespace {

using db::Type;
using sparql::Op;

// A column's zoned moments are all given in UTC.
Possibility new_year(int year, const sql::Reading& reading, const RuleIndex& index) {
  const std::string day = std::to_string(year) + "-01-01";
  const std::string text =
      reading.type == Type::date ? day : day + (reading.zoned ? "T00:00:00Z" : "T00:00:00");
  const rdf::Term moment = rdf::literal(text, mapping::natural_type(reading.type).datatype);
  return {{}, constant_symbol(eval::make_value(moment), index)};
}

}  // namespace

std::optional<Verdict> compare_year(Op op, const Possibility& value, const rdf::Term& year,
                                    const RuleIndex& index) {
  if (!value.reading || !value.symbol.is_natural()) return std::nullopt;
  const sql::Reading& reading = *value.reading;
  if (reading.type == Type::text) return Verdict::of(std::nullopt);
  const int number = year.datatype == xsd::integer ? read_number<int>(year.text).value_or(0) : 0;
  if ((reading.type != Type::date && reading.type != Type::timestamp) || number < 1000 ||
      number >= 9999)
    return std::nullopt;
  const auto is_from = [&](int start) {
    return compare(Op::greater_or_equal, value, new_year(start, reading, index), index);
  };
  Verdict verdict = is_from(op == Op::greater || op == Op::less_or_equal ? number + 1 : number);
  if (op == Op::equal || op == Op::not_equal) {
    Verdict later = is_from(number + 1);
    verdict = {both(std::move(verdict.yes), std::move(later.no)),
               any_of({std::move(verdict.no), std::move(later.yes)}),
               verdict.doubt.empty() ? later.doubt : verdict.doubt};
  }
  if (op == Op::not_equal || op == Op::less || op == Op::less_or_equal)
    std::swap(verdict.yes, verdict.no);
  return verdict;
}

std::optional<Verdict> is_spelled(const Symbol& node, const rdf::Term& text,
                                  const RuleIndex& index) {
  const bool may_be_renamed = std::ranges::any_of(
      node.shapes(), [&](Shape shape) { return index.kinds().has_aliases(shape); });
  if (may_be_renamed || !eval::is_simple_string(text)) return std::nullopt;
  const Symbol name = constant_symbol(eval::make_value(rdf::iri(text.text)), index);
  const std::optional<Condition> same = same_term(node, name, index);
  if (!same) return std::nullopt;
  return Verdict{without_checks(*same), {}, "SQL has no IRIs to compare with a string"};
}

}  // namespace cw::plan
