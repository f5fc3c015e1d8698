// An OWL data range as a SPARQL condition, so that SQL can test it like any filter.
#pragma once

#include "ak/logic/program.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::plan {

// True where the variable is a literal in the range, and false (never an error) for other terms.
sparql::Expression is_in_range(const ak::DataRange& range, sparql::Variable variable);

// The same where only its being true matters. It may be an error instead of false, which makes
// for simpler SQL.
sparql::Expression if_in_range(const ak::DataRange& range, sparql::Variable variable);

}  // namespace cw::plan
