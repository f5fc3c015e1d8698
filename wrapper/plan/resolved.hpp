// The parts of a query with `planning.outer` put in for its variables, and kept names for former
// ones.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// Null if it has none.
const rdf::Term* outer_value(const Planning& planning, Variable variable);

// Those that the triples and paths use only to ask what owl:sameAs says of them.
Variables variables_for_former_names(const sparql::Pattern& pattern);

// A term that VALUES or BIND gives to the variable.
rdf::Term resolved(const Planning& planning, const rdf::Term& term, Variable variable);
// It leaves the inside of an EXISTS alone, which is resolved when it is planned.
sparql::Expression resolved(const Planning& planning, sparql::Expression expression);
sparql::Node resolved(const Planning& planning, const sparql::Node& node);
sparql::Triple resolved(const Planning& planning, const sparql::Triple& triple);
sparql::PathPattern resolved(const Planning& planning, const sparql::PathPattern& path);

}  // namespace cw::plan
