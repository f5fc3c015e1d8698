// A solution: what each variable of a query is bound to.
#pragma once

#include <memory>
#include <vector>

#include "drivers/base/error.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::eval {

// Null for "unbound", and for the error that an expression may have as its value.
using Value = std::shared_ptr<const rdf::Term>;

// What the query asks can't be done, such as a regular expression that we don't run. Unlike a type
// error, it ends the query.
class Failure : public Error {
 public:
  using Error::Error;
};

// Indexed by variable.
using Solution = std::vector<Value>;

inline Value make_value(rdf::Term term) {
  return std::make_shared<const rdf::Term>(std::move(term));
}

}  // namespace cw::eval
