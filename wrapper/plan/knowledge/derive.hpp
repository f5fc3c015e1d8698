// Patterns over the classes and properties that knowledge defines: their definitions unfold on
// demand, so a query pays only for the axioms that it touches.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// Each matching triple, once, of the predicates that have a definition, and of former names.
Plan derived_triples(Planning& planning, const sparql::Triple& triple);

// The pairs that a property holds of, perhaps more than once each.
Plan with_repeats(Planning& planning, const std::string& property, Variable subject,
                  Variable object);

// The triples of a class or a property, with repeats, before its own recursion adds to them. A
// class has one end.
Plan first_triples(Planning& planning, const ak::Predicate& predicate,
                   const std::vector<sparql::Node>& ends);

}  // namespace cw::plan
