// SPARQL: a refusal has a place, and the expressions of a query read back as they print.
#include <algorithm>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "tests/fuzz/targets/targets.hpp"
#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parser.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::fuzz {
namespace {

const rdf::Prefixes predeclared{{"", "http://e.org/schema#"},
                                {"ex", "http://example.org/"},
                                {"t", "http://e.org/t#"},
                                {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
                                {"xsd", "http://www.w3.org/2001/XMLSchema#"}};

// EXISTS and the variables that the parser makes have no spelling in SPARQL.
bool has_spelling(const sparql::Expression& expression, const sparql::Query& query) {
  if (expression.op == sparql::Op::variable) return !query.variables.at(expression.variable).hidden;
  return !expression.pattern && std::ranges::all_of(expression.arguments, [&](const auto& part) {
    return has_spelling(part, query);
  });
}

void check_printing(const sparql::Expression& expression, const sparql::Query& query) {
  const std::string text = sparql::print(expression, query);
  require(is_utf8(text), "expressions print as UTF-8", text);
  // Printing may add brackets, and so pass the limit on them.
  const auto brackets = static_cast<size_t>(std::ranges::count(text, '('));
  if (!has_spelling(expression, query) || brackets > sparql::deepest_brackets / 2) return;
  const sparql::Query again = sparql::parse_query("ASK {FILTER(" + text + ")}", "", query.prefixes);
  const sparql::Expression& read = std::get<sparql::Filter>(again.pattern->node).condition;
  const auto unbracketed = [](const std::string& printed) {
    return replace_all(replace_all(printed, "(", ""), ")", "");
  };
  require(unbracketed(sparql::print(read, again)) == unbracketed(text),
          "an expression reads as it prints", text);
}

void check_pattern(const sparql::Pattern& pattern, const sparql::Query& query, size_t depth);

void check_patterns_in(const sparql::Expression& expression, const sparql::Query& query,
                       size_t depth) {
  if (expression.pattern) check_pattern(*expression.pattern, query, depth + 1);
  for (const auto& part : expression.arguments) check_patterns_in(part, query, depth + 1);
}

void check_pattern(const sparql::Pattern& pattern, const sparql::Query& query, size_t depth) {
  require(depth <= sparql::deepest_tree, "the tree keeps its limit", std::to_string(depth));
  const sparql::Children children = sparql::children_of(pattern);
  for (const sparql::Pattern* child : children.patterns) check_pattern(*child, query, depth + 1);
  for (const sparql::Expression* expression : children.expressions) {
    check_printing(*expression, query);
    check_patterns_in(*expression, query, depth + 1);
  }
}

}  // namespace

void try_sparql(std::string_view input) {
  sparql::Query query;
  try {
    query = sparql::parse_query(input, "http://e.org/", predeclared);
  } catch (const sparql::SyntaxError& error) {
    require(error.place().line <= input.size() + 1 && error.place().column <= input.size() + 1,
            "a fault lies within the query", error.what());
    require(is_utf8(error.what()), "a refusal is UTF-8", error.what());
    return;
  }
  check_pattern(*query.pattern, query, 1);
  for (const sparql::Variable variable : sparql::variables_in_scope(*query.pattern)) {
    require(variable < query.variables.size(), "each variable is listed", input);
  }
}

}  // namespace cw::fuzz
