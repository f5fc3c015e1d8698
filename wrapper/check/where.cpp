#include "wrapper/check/where.hpp"

#include "wrapper/plan/variables.hpp"

namespace cw::check {

using sparql::Expression;
using sparql::Op;
using sparql::PatternPtr;
using sparql::Variable;

// The triples go into one basic pattern, where the planner sees them together.
PatternPtr Where::pattern() const {
  sparql::Bgp all;
  std::vector<PatternPtr> joined;
  for (const PatternPtr& part : parts) {
    if (const auto* plain = std::get_if<sparql::Bgp>(&part->node)) {
      all.triples.insert(all.triples.end(), plain->triples.begin(), plain->triples.end());
    } else {
      joined.push_back(part);
    }
  }
  if (!all.triples.empty() || joined.empty()) joined.push_back(make_pattern(std::move(all)));
  PatternPtr result = joined.size() == 1 ? joined[0] : make_pattern(sparql::Join{joined});
  for (const PatternPtr& part : optional) result = make_pattern(sparql::LeftJoin{result, part});
  return filters.empty()
             ? result
             : make_pattern(sparql::Filter{result, plan::connected(Op::logical_and, filters)});
}

void add_triple(Where& where, sparql::Node from, const owl::Role& role, sparql::Node to) {
  for (const sparql::Node* node : {&from, &to}) {
    if (const auto* variable = std::get_if<Variable>(node)) where.bound.insert(*variable);
  }
  if (role.inverse) std::swap(from, to);
  where.parts.push_back(
      make_pattern(sparql::Bgp{{{std::move(from), rdf::iri(role.property), std::move(to)}}}));
}

Expression exists(const Where& where) {
  return {.op = Op::exists, .pattern = where.pattern()};
}

}  // namespace cw::check
