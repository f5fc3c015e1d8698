// Random conditions and values, which suit the types of their variables more often than not.
#include <fmt/core.h>

#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "tests/support/random/query_maker.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test {
namespace {

// In these, $ stands for the variable and ~ for a second operand.
const Words number_functions{"($ + ~)", "($ - ~)",  "($ * ~)",       "($ / ~)",       "($ + 1)",
                             "($ * 2)", "($ / 2)",  "(-$)",          "ABS($)",        "ROUND($)",
                             "CEIL($)", "FLOOR($)", "xsd:double($)", "xsd:integer($)"};
const Words string_functions{"UCASE($)",          "LCASE($)",       "STRLEN($)",
                             "CONCAT($, ~)",      "SUBSTR($, 2)",   "SUBSTR($, 1, 2)",
                             "STRBEFORE($, 'i')", "xsd:integer($)", "STRLANG($, 'en')"};
const Words moment_functions{"YEAR($)", "MONTH($)", "DAY($)", "HOURS($)", "TZ($)", "xsd:date($)"};
const Words term_functions{"STR($)",       "STR($)",         "DATATYPE($)",
                           "LANG($)",      "COALESCE($, ~)", "IF(BOUND($), $, ~)",
                           "xsd:string($)"};

const Words& functions_for(const std::string& spelling) {
  if (is_node(spelling)) return term_functions;
  const rdf::Term term = term_spelled(spelling);
  if (is_number(term)) return number_functions;
  return term.datatype.empty() ? string_functions : moment_functions;
}

std::string some_part(const std::string& text, Dice& dice) {
  Words characters;
  for (size_t at = 0; at < text.size(); at += characters.back().size()) {
    characters.push_back(text.substr(at, first_code_point(text.substr(at)).size));
  }
  const auto skipped = static_cast<std::ptrdiff_t>(dice.below(characters.size() + 1));
  if (dice.chance(50)) characters.erase(characters.begin(), characters.begin() + skipped);
  if (dice.chance(50)) characters.resize(dice.below(characters.size() + 1));
  return dice.chance(20) ? lower(join(characters, "")) : join(characters, "");
}

}  // namespace

std::string QueryMaker::condition(const Group& group, size_t depth) {
  const size_t nests = depth > 0 ? 1 : 0;
  const size_t looks_up = group.depth < 3 && steps_left_ > 0 ? 1 : 0;
  const auto kind = dice_.weighted<Expression>({{42, &QueryMaker::comparison},
                                                {7, &QueryMaker::membership},
                                                {14, &QueryMaker::term_test},
                                                {8, &QueryMaker::text_test},
                                                {30 * nests, &QueryMaker::logic},
                                                {5 * looks_up, &QueryMaker::existence}});
  return (this->*kind)(group, depth - nests);
}

std::string QueryMaker::comparator() {
  return dice_.one_of({"=", "=", "!=", "<", "<=", ">", ">="});
}

std::string QueryMaker::comparand(const Group& group, const std::string& variable) {
  return dice_.chance(22) ? some_variable(group) : constant_for(group, variable);
}

std::string QueryMaker::comparison(const Group& group, size_t depth) {
  const std::string variable = some_variable(group);
  std::string left = variable;
  if (dice_.chance(20))
    left = dice_.chance(75) ? function_of(group, variable) : value(group, depth);
  std::string right = comparand(group, variable);
  if (left.starts_with("STR(") && !right.starts_with('?')) {
    right = spelled(rdf::literal(term_spelled(right).text));
  }
  if (right.starts_with('"') && has_text(term_spelled(right).datatype, "#date") &&
      dice_.chance(25)) {
    left = "YEAR(" + variable + ")";
    right = std::to_string(read_number<size_t>(right.substr(1, 4)).value_or(0) + dice_.below(2));
  }
  if (dice_.chance(20)) std::swap(left, right);
  return fmt::format("{} {} {}", left, comparator(), right);
}

std::string QueryMaker::membership(const Group& group, size_t /*depth*/) {
  const std::string variable = some_variable(group);
  Words members(dice_.below(4));
  for (std::string& member : members) member = comparand(group, variable);
  return fmt::format("{} {}IN ({})", variable, dice_.maybe(45, "NOT "), join(members, ", "));
}

std::string QueryMaker::term_test(const Group& group, size_t /*depth*/) {
  const std::string variable = some_variable(group);
  const std::string test = dice_.one_of(
      {"BOUND($)", "BOUND($)", "!BOUND($)", "!BOUND($)", "$", "!$", "isIRI($)", "isBlank($)",
       "isLiteral($)", "isNumeric($)", "sameTerm($, ~)", "!sameTerm($, ~)", "LANG($) = ''",
       "DATATYPE($) = xsd:string", "DATATYPE($) != xsd:integer", "DATATYPE($) = DATATYPE(~)"});
  return replace_all(replace_all(test, "$", variable), "~", comparand(group, variable));
}

std::string QueryMaker::text_test(const Group& group, size_t /*depth*/) {
  const std::string variable = some_variable(group);
  const auto subject = dice_.weighted<std::string>(
      {{6, variable}, {3, "STR(" + variable + ")"}, {1, "LCASE(" + variable + ")"}});
  const std::string part = some_part(term_spelled(constant_for(group, variable)).text, dice_);
  if (dice_.chance(30)) {
    const std::string start = dice_.maybe(50, "^");
    const std::string pattern = start + replace_all(part, "\\", "\\\\") + dice_.maybe(25, "$");
    return fmt::format("REGEX({}, {}{})", subject, spelled(rdf::literal(pattern)),
                       dice_.maybe(40, ", 'i'"));
  }
  const auto sought = dice_.weighted<std::string>(
      {{8, spelled(rdf::literal(part))}, {1, "'%'"}, {1, "'_'"}, {1, some_variable(group)}});
  return fmt::format("{}({}, {})", dice_.one_of({"CONTAINS", "STRSTARTS", "STRENDS"}), subject,
                     sought);
}

// Negation tells an error from false, which SQL's NULL does not always.
std::string QueryMaker::logic(const Group& group, size_t depth) {
  const std::string first = condition(group, depth);
  if (dice_.chance(35)) return "!(" + first + ")";
  if (dice_.chance(8)) return fmt::format("COALESCE({}, {})", first, dice_.chance(50));
  const std::string second = condition(group, depth);
  if (dice_.chance(8)) return fmt::format("({}) {} ({})", first, comparator(), second);
  return fmt::format("{}(({}) {} ({}))", dice_.maybe(30, "!"), first, dice_.one_of({"&&", "||"}),
                     second);
}

std::string QueryMaker::existence(const Group& group, size_t /*depth*/) {
  --steps_left_;
  Words lines = block(dice_.maybe(50, "NOT ") + "EXISTS ", group);
  for (std::string& line : lines) line = std::string(trim(line));
  return join(lines, " ");
}

std::string QueryMaker::function_of(const Group& group, const std::string& variable) {
  const auto known = group.witness.find(variable);
  const Words& suited = known == group.witness.end() || dice_.chance(30)
                            ? term_functions
                            : functions_for(known->second);
  const std::string call = dice_.pick(dice_.chance(6) ? number_functions : suited);
  return replace_all(replace_all(call, "$", variable), "~", comparand(group, variable));
}

std::string QueryMaker::value(const Group& group, size_t depth) {
  std::string variable = some_variable(group);
  if (dice_.chance(15)) return variable;
  if (dice_.chance(15)) return constant_for(group, variable);
  if (depth == 0 || dice_.chance(55)) return function_of(group, variable);
  std::string test = "(" + condition(group, depth - 1) + ")";
  if (dice_.chance(55)) return test;
  const std::string first = value(group, depth - 1);
  return fmt::format("IF({}, {}, {})", test, first, value(group, depth - 1));
}

}  // namespace cw::test
