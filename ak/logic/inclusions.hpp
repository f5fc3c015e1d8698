// Restates axioms as inclusions between classes or between roles, which is all that most say.
#pragma once

#include <functional>

#include "mapping/owl/axioms.hpp"

namespace cw::ak {

using ClassInclusion =
    std::function<void(const owl::ClassExpression& below, const owl::ClassExpression& above)>;

// Leaves out the disjointness of classes, which would take a quadratic number of them.
void for_each_class_inclusion(const owl::Axiom& axiom, const ClassInclusion& visit);

// Each is of a role below a role. Longer chains and transitivity are not among them.
std::vector<std::pair<owl::Role, owl::Role>> role_inclusions(const owl::Axiom& axiom);

// The property that the axiom makes transitive, in whatever words.
std::optional<std::string> transitive_property(const owl::Axiom& axiom);

// Whether it is a chain of two or more roles that says something other than transitivity.
bool is_proper_chain(const owl::Axiom& axiom);

}  // namespace cw::ak
