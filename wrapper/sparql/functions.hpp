// The names of the built-in functions, and how many arguments each takes.
#pragma once

#include <array>
#include <limits>
#include <span>
#include <string_view>

#include "wrapper/sparql/algebra.hpp"

namespace cw::sparql {

struct BuiltIn {
  static constexpr size_t any = std::numeric_limits<size_t>::max();

  std::string_view name;
  Op op = Op::constant;
  size_t fewest_arguments = 1;
  size_t most_arguments = 1;
};

// A function with two names is listed twice.
std::span<const BuiltIn> built_ins();

// In the order of Aggregate::Kind.
constexpr std::array<std::string_view, 7> aggregate_names{"COUNT", "SUM",    "MIN",         "MAX",
                                                          "AVG",   "SAMPLE", "GROUP_CONCAT"};

}  // namespace cw::sparql
