// Whether two templates can make one term, and whether one can make a term in two ways.
#pragma once

#include "mapping/template.hpp"

namespace cw::mapping {

struct TypedTemplate {
  const Template* shape = nullptr;
  std::vector<bool> integers;  // the columns that hold only those; empty if none is known to
};

// Errs on the side of yes.
bool may_overlap(const TypedTemplate& a, const TypedTemplate& b);

// Whether different values always make different terms. Errs on the side of no.
bool is_reversible(const TypedTemplate& typed);

}  // namespace cw::mapping
