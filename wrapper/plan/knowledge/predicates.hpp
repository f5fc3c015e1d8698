// Classes and properties as triple patterns.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

using Ends = std::vector<sparql::Node>;  // one for a class, two for a property

sparql::Triple triple_of(const ak::Predicate& predicate, const Ends& ends);

// What the view's own rules give of it, under the names that are kept.
Plan raw(Planning& planning, const ak::Predicate& predicate, const Ends& ends);

// Gives the variables that stand for a predicate or a class their values.
Plan with_values(Planning& planning, Plan plan, const std::map<Variable, rdf::Term>& values);

}  // namespace cw::plan
