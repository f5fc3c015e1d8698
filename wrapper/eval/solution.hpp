// A solution: what each variable of a query is bound to.
#pragma once

#include <memory>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::eval {

// Null for "unbound", and for the error that an expression may have as its value.
using Value = std::shared_ptr<const rdf::Term>;

// Indexed by variable.
using Solution = std::vector<Value>;

inline Value make_value(rdf::Term term) {
  return std::make_shared<const rdf::Term>(std::move(term));
}

}  // namespace cw::eval
