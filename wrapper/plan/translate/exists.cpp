// EXISTS puts the outer solution's values into its pattern. Often a join means the same.
#include "wrapper/plan/patterns/paths.hpp"
#include "wrapper/plan/planner.hpp"
#include "wrapper/plan/resolved.hpp"
#include "wrapper/plan/translate/filters.hpp"

namespace cw::plan {
namespace {

// Whether matching the pattern alone, and keeping what agrees with the values of `outer`, is the
// same as putting those values in first.
bool is_like_a_join(const sparql::PatternPtr& pattern, const Variables& outer) {
  if ((mentioned(pattern) & outer).empty()) return true;
  const auto inside = [&](const sparql::PatternPtr& part) { return is_like_a_join(part, outer); };
  const auto binds_first = [&](const sparql::PatternPtr& input, const Variables& used) {
    return inside(input) && is_within(used & outer, always_bound(*input));
  };
  return std::visit(
      [&]<typename Kind>(const Kind& node) {
        if constexpr (std::is_same_v<Kind, sparql::PathPattern>) {
          return !can_be_empty(node.path) || !std::holds_alternative<Variable>(node.subject) ||
                 !std::holds_alternative<Variable>(node.object);
        } else if constexpr (requires { node.parts; }) {
          return std::ranges::all_of(node.parts, inside);
        } else if constexpr (std::is_same_v<Kind, sparql::Filter>) {
          return binds_first(node.input, mentioned(node.condition));
        } else if constexpr (std::is_same_v<Kind, sparql::Extend>) {
          return binds_first(node.input, mentioned(node.expression) | Variables{node.variable});
        } else if constexpr (std::is_same_v<Kind, sparql::LeftJoin>) {
          return inside(node.right) &&
                 binds_first(node.left,
                             mentioned(node.right) |
                                 (node.condition ? mentioned(*node.condition) : Variables()));
        } else if constexpr (std::is_same_v<Kind, sparql::Minus>) {
          return inside(node.left) && (mentioned(node.right) & outer).empty();
        } else if constexpr (std::is_same_v<Kind, sparql::Group> ||
                             std::is_same_v<Kind, sparql::Slice>) {
          return false;
        } else if constexpr (requires { node.input; }) {
          return inside(node.input);
        } else {
          return true;
        }
      },
      pattern->node);
}

}  // namespace

std::optional<Trial> plan_exists(Planning& planning, const sparql::PatternPtr& pattern,
                                 const Variables& outer) {
  sparql::PatternPtr body = pattern;
  Expressions conditions;
  while (const auto* top = std::get_if<sparql::Filter>(&body->node)) {
    for (sparql::Expression& part : conjuncts_of(resolved(planning, top->condition)))
      conditions.push_back(std::move(part));
    body = top->input;
  }
  if (!is_like_a_join(body, outer)) return std::nullopt;
  return plan_trial(planning, *body, std::move(conditions), outer, {});
}

}  // namespace cw::plan
