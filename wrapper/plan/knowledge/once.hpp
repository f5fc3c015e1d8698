// Makes a set of a union whose branches may overlap or repeat themselves, with no memory of what
// has been given: each branch leaves out what an earlier one has, in SQL where it can.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

Plan each_once(Planning& planning, Plan branches, const Variables& variables);

}  // namespace cw::plan
