#include "wrapper/exec/budget.hpp"

#include <fmt/core.h>

#include <atomic>

namespace cw::exec {

namespace {

constexpr size_t drawn_at_once = size_t{1} << 20U;

std::atomic<size_t> limit_of_all = SIZE_MAX;
std::atomic<size_t> drawn_by_all = 0;

}  // namespace

void Budget::limit_all(size_t bytes) {
  limit_of_all = bytes;
}

size_t Budget::held_by_all() {
  return drawn_by_all;
}

Budget::Budget() : limit_(limit_of_all), option_("--max-total-memory") {}

Budget::~Budget() {
  if (drawn_ > 0) drawn_by_all -= drawn_;
}

void Budget::draw() {
  const size_t more = used_ - drawn_;
  drawn_ += more;
  if (drawn_by_all.fetch_add(more) + more > limit_of_all)
    throw Overloaded("The queries that are running hold all the memory that they may. Try again.");
}

void Budget::Share::add(size_t bytes) {
  held_ += bytes;
  budget_.used_ += bytes;
  if (budget_.used_ <= budget_.limit_) {
    if (budget_.used_ > budget_.drawn_ + drawn_at_once) budget_.draw();
    return;
  }
  throw OutOfBudget(
      fmt::format("the query needs more memory {} than its budget of {:.4g} MB. Narrow it, or "
                  "raise {}.",
                  purpose_, static_cast<double>(budget_.limit_) / (1U << 20U), budget_.option_));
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
