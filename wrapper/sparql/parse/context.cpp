#include "wrapper/sparql/parse/context.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::sparql {

Context::Context(const QueryText& source, Outlines& outlines, const Listeners& listeners)
    : Tokens(source, listeners.on_growth),
      on_constant(listeners.on_constant),
      scopes(query.variables, outlines),
      expansion_left_((size_t{64} << 20U) + 64 * source.text().size()) {}

PatternPtr Context::adopt(Pattern pattern) {
  const Children children = children_of(pattern);
  size_t depth = 0;
  for (const Pattern* child : children.patterns) depth = std::max(depth, depths_.at(child));
  for (const Expression* child : children.expressions) depth = std::max(depth, depth_of(*child));
  check_depth(depth + 1);
  PatternPtr result = std::make_shared<const Pattern>(std::move(pattern));
  depths_[result.get()] = depth + 1;
  return result;
}

size_t Context::depth_of(const Expression& expression) const {
  size_t depth = expression.pattern ? depths_.at(expression.pattern.get()) : 0;
  for (const Expression& part : expression.arguments) depth = std::max(depth, depth_of(part));
  return depth + 1;
}

void Context::check_depth(size_t depth) const {
  if (depth <= deepest_tree) return;
  fail(
      fmt::format("the query is more than {} levels deep; each OPTIONAL, MINUS, BIND, AS and "
                  "arithmetic operator in a row adds a level",
                  deepest_tree));
}

void Context::count_expansion(size_t bytes) {
  if (bytes > expansion_left_) {
    fail("the query is too large once its prefixes and its lists of objects are written out");
  }
  expansion_left_ -= bytes;
  count_size(bytes);
}

void Context::enter(std::string_view bracket) {
  if (++brackets_ > deepest_brackets) {
    fail(fmt::format("brackets nest more than {} deep", deepest_brackets));
  }
  expect(bracket);
}

}  // namespace cw::sparql
