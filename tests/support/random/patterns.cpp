// The steps that add a nested group, a filter or new bindings.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "tests/support/random/query_maker.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test {

Words QueryMaker::block(const std::string& keyword, const Group& outer) {
  Group inner = grow(outer, dice_.between(1, 3));
  // The guide can't judge a condition on variables from outside, so this one goes in untried.
  if (dice_.chance(25)) {
    inner.solutions.variables = inner.solutions.variables + outer.solutions.variables;
    inner.solutions.rows.clear();
    inner.lines = inner.lines + filter(inner);
  }
  return enclosed(keyword + "{", inner.lines);
}

Words QueryMaker::optional(Group& group) {
  const size_t first = variables_;
  Words lines = block("OPTIONAL ", group);
  // A second OPTIONAL that binds the same variables fills in where the first found nothing.
  if (dice_.chance(20)) {
    const size_t last = std::exchange(variables_, first);
    lines = lines + enclosed("OPTIONAL {", star(group));
    variables_ = std::max(variables_, last);
  }
  return lines;
}

// The branches mostly use the same names, for values of whatever kinds.
Words QueryMaker::alternatives(Group& group) {
  const size_t first = variables_;
  size_t last = first;
  Words lines;
  for (size_t n = dice_.chance(20) ? 3 : 2; n > 0; --n) {
    if (dice_.chance(75)) variables_ = first;
    const std::string opening = lines.empty() ? "{" : "} UNION {";
    if (!lines.empty()) lines.pop_back();
    lines = lines + enclosed(opening, grow(group, dice_.between(1, 2)).lines);
    variables_ = last = std::max(last, variables_);
  }
  return lines;
}

Words QueryMaker::minus(Group& group) {
  return block("MINUS ", group);
}

Words QueryMaker::exists(Group& group) {
  return block(dice_.chance(60) ? "FILTER NOT EXISTS " : "FILTER EXISTS ", group);
}

Words QueryMaker::nested(Group& group) {
  return block("", group);
}

Words QueryMaker::named_graph(Group& group) {
  const std::string name = dice_.chance(50) ? new_variable() : "<http://example.org/graph>";
  return enclosed("OPTIONAL {", enclosed("GRAPH " + name + " {", star(group)));
}

Words QueryMaker::subquery(Group& group) {
  const Words lines = select(grow(group, dice_.between(1, 3)), false).lines;
  return enclosed(dice_.maybe(20, "OPTIONAL ") + "{", lines);
}

Words QueryMaker::filter(Group& group) {
  return {"FILTER(" + condition(group, 2) + ")"};
}

Words QueryMaker::plain_filter(Group& group) {
  const std::string variable = some_variable(group);
  const std::string constant = constant_for(group, variable);
  const std::string bound = dice_.chance(50) ? near_miss(constant, dice_) : constant;
  return {fmt::format("FILTER({}({} {} {}))", dice_.maybe(35, "!"), variable, comparator(), bound)};
}

// The variable may be one that an enclosing group binds too.
Words QueryMaker::bind(Group& group) {
  std::string variable = some_variable(group);
  const bool is_shared = !contains(group.solutions.variables, variable) && dice_.chance(50);
  if (!is_shared) variable = new_variable();
  const std::string expression = is_shared ? constant_for(group, variable) : value(group, 2);
  return {fmt::format("BIND({} AS {})", expression, variable)};
}

Words QueryMaker::values(Group& group) {
  Words variables{some_variable(group)};
  if (dice_.chance(45)) {
    const std::string second = some_variable(group);
    variables.push_back(second == variables[0] || dice_.chance(40) ? new_variable() : second);
  }
  std::string rows;
  for (size_t n = dice_.between(1, 5); n > 0; --n) {
    Words row;
    for (const auto& variable : variables) {
      row.push_back(dice_.chance(15) ? "UNDEF" : constant_for(group, variable));
    }
    rows += " (" + join(row, " ") + ")";
  }
  return {fmt::format("VALUES ({}) {{{} }}", join(variables, " "), rows)};
}

}  // namespace cw::test
