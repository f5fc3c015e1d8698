#include "wrapper/plan/resolved.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

using sparql::Op;

bool is_iri(const sparql::Node& node, std::string_view iri) {
  const auto* term = std::get_if<rdf::Term>(&node);
  return term != nullptr && term->is(iri);
}

// Whether its step from the subject, or else from the object, may go along owl:sameAs.
bool leaves_by_same_as(const sparql::Path& path, bool from_subject) {
  using Kind = sparql::Path::Kind;
  switch (path.kind) {
    case Kind::link:
      return from_subject && path.property.is(owl::same_as);
    case Kind::negated:
      return false;
    case Kind::inverse:
      return leaves_by_same_as(path.parts.front(), !from_subject);
    case Kind::sequence:
      return leaves_by_same_as(from_subject ? path.parts.front() : path.parts.back(), from_subject);
    default:
      return std::ranges::any_of(path.parts, [&](const sparql::Path& part) {
        return leaves_by_same_as(part, from_subject);
      });
  }
}

bool compares_former_name(const Planning& planning, const sparql::Expression& expression) {
  const Op op = expression.op;
  if (op != Op::equal && op != Op::not_equal && op != Op::in && op != Op::same_term) return false;
  return std::ranges::any_of(expression.arguments, [&](const sparql::Expression& argument) {
    return argument.op == Op::variable && planning.for_former_names.contains(argument.variable);
  });
}

sparql::Node resolved_unless(bool as_written, const Planning& planning, const sparql::Node& node) {
  return as_written && std::holds_alternative<rdf::Term>(node) ? node : resolved(planning, node);
}

}  // namespace

const rdf::Term* outer_value(const Planning& planning, Variable variable) {
  return variable < planning.outer.size() ? planning.outer[variable].get() : nullptr;
}

Variables variables_for_former_names(const sparql::Pattern& pattern) {
  Variables asked;
  Variables others;
  const auto note = [&](const sparql::Node& node, bool is_asked) {
    if (const auto* variable = std::get_if<Variable>(&node))
      (is_asked ? asked : others).insert(*variable);
  };
  sparql::for_each_pattern(pattern, [&](const sparql::Pattern& part) {
    if (const auto* path = std::get_if<sparql::PathPattern>(&part.node)) {
      note(path->subject, leaves_by_same_as(path->path, true));
      note(path->object, leaves_by_same_as(path->path, false));
    } else if (const auto* bgp = std::get_if<sparql::Bgp>(&part.node)) {
      for (const sparql::Triple& triple : bgp->triples) {
        note(triple.subject, is_iri(triple.predicate, owl::same_as));
        note(triple.object, false);
      }
    }
  });
  return asked - others;
}

rdf::Term resolved(const Planning& planning, const rdf::Term& term, Variable variable) {
  return planning.for_former_names.contains(variable) ? term : planning.kept_name(term);
}

sparql::Expression resolved(const Planning& planning, sparql::Expression expression) {
  if (expression.op == Op::constant) expression.term = planning.kept_name(expression.term);
  const bool tests = expression.op == Op::bound;
  if (tests || expression.op == Op::variable) {
    const rdf::Term* fixed =
        outer_value(planning, tests ? expression.arguments[0].variable : expression.variable);
    if (fixed != nullptr) return constant_expression(tests ? boolean_term(true) : *fixed);
  }
  const bool as_written = compares_former_name(planning, expression);
  for (sparql::Expression& argument : expression.arguments) {
    if (!as_written || argument.op != Op::constant)
      argument = resolved(planning, std::move(argument));
  }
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
  return {resolved_unless(is_iri(triple.predicate, owl::same_as), planning, triple.subject),
          resolved_unless(true, planning, triple.predicate),
          resolved_unless(is_iri(triple.predicate, rdf::type), planning, triple.object)};
}

sparql::PathPattern resolved(const Planning& planning, const sparql::PathPattern& path) {
  return {resolved_unless(leaves_by_same_as(path.path, true), planning, path.subject), path.path,
          resolved_unless(leaves_by_same_as(path.path, false), planning, path.object)};
}

}  // namespace cw::plan
