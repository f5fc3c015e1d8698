#include "wrapper/exec/budget.hpp"

#include <fmt/core.h>

namespace cw::exec {

void Budget::Share::add(size_t bytes) {
  held_ += bytes;
  budget_.used_ += bytes;
  if (budget_.used_ <= budget_.limit_) return;
  throw OutOfBudget(
      fmt::format("the query needs more memory {} than its budget of {:.4g} MB. Narrow it, or "
                  "raise --max-memory.",
                  purpose_, static_cast<double>(budget_.limit_) / (1U << 20U)));
}

void Budget::Share::clear() {
  budget_.used_ -= held_;
  held_ = 0;
}

// A value with no owner lives in the graph or in the plan.
size_t bytes_of(std::span<const eval::Value> values) {
  constexpr size_t overhead = 64;
  size_t bytes = overhead + values.size_bytes();
  for (const eval::Value& value : values) {
    if (value.use_count() > 0)
      bytes += sizeof(rdf::Term) + overhead + value->text.size() + value->datatype.size();
  }
  return bytes;
}

}  // namespace cw::exec
