// Holds the work on long values to the query's deadline and memory budget.
#pragma once

#include <functional>

#include "wrapper/eval/solution.hpp"

namespace cw::eval {

struct Meter {
  // The memory counts as held for as long as this lives.
  using Receipt = std::shared_ptr<const void>;

  // Either throws to end the query.
  std::function<void()> check = [] {};
  std::function<Receipt(size_t bytes)> reserve = [](size_t) { return Receipt(); };

  // For each operand. Work on short ones is quick, and the operators check between solutions.
  void before_reading(const rdf::Term& term) const {
    if (term.text.size() > 256) check();
  }
  // Appends to a string in the making, for which `paid` is the receipt.
  void append(std::string& out, std::string_view text, Receipt& paid) const;
  Value keep(rdf::Term computed) const;
};

}  // namespace cw::eval
