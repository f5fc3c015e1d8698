#include "ak/logic/inclusions.hpp"

#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Expression = owl::ClassExpression;
using Kind = owl::Axiom::Kind;
using Form = Expression::Kind;

}  // namespace

void for_each_class_inclusion(const owl::Axiom& axiom, const ClassInclusion& visit) {
  static const Expression thing{.name = std::string(owl::thing)};
  const std::vector<Expression>& classes = axiom.classes;
  switch (axiom.kind) {
    case Kind::subclass:
      visit(classes[0], classes[1]);
      break;
    case Kind::equivalent_classes:
      visit(classes[0], classes[1]);
      visit(classes[1], classes[0]);
      break;
    case Kind::disjoint_union: {
      const Expression whole{.kind = Form::any, .parts = {classes.begin() + 1, classes.end()}};
      visit(classes[0], whole);
      visit(whole, classes[0]);
      break;
    }
    case Kind::domain:
      visit({.kind = Form::some, .role = axiom.roles[0], .parts = {thing}}, classes[0]);
      break;
    case Kind::range:
      visit(thing,
            {.kind = Form::only, .role = axiom.roles[0], .parts = classes, .range = axiom.range});
      break;
    case Kind::functional:
    case Kind::inverse_functional: {
      const owl::Role& role = axiom.roles[0];
      visit(thing, {.kind = Form::at_most,
                    .role = axiom.kind == Kind::functional ? role : role.inverted(),
                    .count = 1,
                    .parts = {thing}});
      break;
    }
    case Kind::reflexive:
      visit(thing, {.kind = Form::has_self, .role = axiom.roles[0]});
      break;
    case Kind::membership:
      visit({.kind = Form::one_of, .values = axiom.terms}, classes[0]);
      break;
    default:
      break;
  }
}

std::vector<std::pair<owl::Role, owl::Role>> role_inclusions(const owl::Axiom& axiom) {
  const std::vector<owl::Role>& roles = axiom.roles;
  switch (axiom.kind) {
    case Kind::subproperty:
      return {{roles[0], roles[1]}};
    case Kind::equivalent_properties:
      return {{roles[0], roles[1]}, {roles[1], roles[0]}};
    case Kind::inverse_properties:
      return {{roles[0], roles[1].inverted()}, {roles[1], roles[0].inverted()}};
    case Kind::symmetric:
      return {{roles[0], roles[0].inverted()}};
    default:
      break;
  }
  if (axiom.kind == Kind::chain && roles.size() == 2) return {{roles[1], roles[0]}};
  return {};
}

std::optional<std::string> transitive_property(const owl::Axiom& axiom) {
  const std::vector<owl::Role>& roles = axiom.roles;
  const bool is_square = axiom.kind == Kind::chain && roles.size() == 3 && roles[0] == roles[1] &&
                         roles[0] == roles[2];
  if (axiom.kind == Kind::transitive || is_square) return roles[0].property;
  return {};
}

bool is_proper_chain(const owl::Axiom& axiom) {
  return axiom.kind == Kind::chain && axiom.roles.size() > 2 && !transitive_property(axiom);
}

}  // namespace cw::ak
