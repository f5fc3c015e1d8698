// Holds the rows against the constraints that the ontology asks for, before any is declared.
#pragma once

#include "wrapper/store/write/placement.hpp"

namespace cw::store {

// Takes from the designs each constraint that the rows don't meet, and tells `findings`.
void keep_constraints_that_hold(Tables& tables, const Layout& layout, const Placement& placement,
                                const Things& things, Findings& findings);

}  // namespace cw::store
