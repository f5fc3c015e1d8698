#include "wrapper/plan/resolved.hpp"

#include "mapping/rdf/vocabulary.hpp"

namespace cw::plan {

const rdf::Term* outer_value(const Planning& planning, Variable variable) {
  return variable < planning.outer.size() ? planning.outer[variable].get() : nullptr;
}

sparql::Expression resolved(const Planning& planning, sparql::Expression expression) {
  if (expression.op == sparql::Op::constant) expression.term = planning.kept_name(expression.term);
  const bool tests = expression.op == sparql::Op::bound;
  if (tests || expression.op == sparql::Op::variable) {
    const rdf::Term* fixed =
        outer_value(planning, tests ? expression.arguments[0].variable : expression.variable);
    if (fixed != nullptr) return constant_expression(tests ? boolean_term(true) : *fixed);
  }
  for (sparql::Expression& argument : expression.arguments)
    argument = resolved(planning, std::move(argument));
  return expression;
}

sparql::Node resolved(const Planning& planning, const sparql::Node& node) {
  const auto* variable = std::get_if<Variable>(&node);
  if (variable == nullptr) return planning.kept_name(std::get<rdf::Term>(node));
  const rdf::Term* fixed = outer_value(planning, *variable);
  return fixed != nullptr ? sparql::Node(*fixed) : node;
}

// A former name is a subject only of owl:sameAs. Classes and properties have no other names.
sparql::Triple resolved(const Planning& planning, const sparql::Triple& triple) {
  const auto unless = [&](const sparql::Node& node, bool as_written) {
    return as_written && std::holds_alternative<rdf::Term>(node) ? node : resolved(planning, node);
  };
  const auto is = [&](std::string_view iri) {
    return triple.predicate == sparql::Node(rdf::iri(iri));
  };
  return {unless(triple.subject, is(owl::same_as)), unless(triple.predicate, true),
          unless(triple.object, is(rdf::type))};
}

sparql::PathPattern resolved(const Planning& planning, const sparql::PathPattern& path) {
  return {resolved(planning, path.subject), path.path, resolved(planning, path.object)};
}

}  // namespace cw::plan
