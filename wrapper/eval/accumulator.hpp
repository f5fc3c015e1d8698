// The running state of one aggregate over one group.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <unordered_set>
#include <variant>

#include "wrapper/eval/solution.hpp"
#include "wrapper/eval/sort_key.hpp"
#include "wrapper/eval/values/number.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::eval {

// By section 18.5.1, a null (unbound, or an error) is skipped by COUNT and SAMPLE, is the least
// value for MIN and MAX, and makes SUM, AVG and GROUP_CONCAT an error. Over no values COUNT, SUM
// and AVG are 0, GROUP_CONCAT is "", and the others are unbound.
class Accumulator {
 public:
  // `aggregate` must outlive this object.
  explicit Accumulator(const sparql::Aggregate& aggregate);

  void add(const Value& value);
  // For COUNT(*). Only DISTINCT looks at `visible`, the values of the variables that * selects.
  void add_solution(std::span<const Value> visible);

  Value result() const;
  size_t bytes() const;  // roughly, with this object's own

 private:
  bool is_repeat(std::span<const Value> values);
  void add_number(const Value& value);
  void add_extreme(const Value& value);
  void add_text(const Value& value);

  const sparql::Aggregate* aggregate_;
  std::variant<Value, Number, SortKey, std::string> state_;
  std::int64_t count_ = 0;
  bool failed_ = false;
  std::unique_ptr<std::unordered_set<std::string>> seen_;  // for DISTINCT
  size_t seen_bytes_ = 0;
};

// What AVG gives for values with this sum and count, such as a database may have computed.
Value average(const Number& sum, std::int64_t count);

}  // namespace cw::eval
