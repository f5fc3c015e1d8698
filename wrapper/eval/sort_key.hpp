// The order of ORDER BY, MIN and MAX, over every mix of terms.
#pragma once

#include <compare>
#include <cstdint>

#include "wrapper/eval/solution.hpp"
#include "wrapper/eval/values/decimal.hpp"
#include "wrapper/sparql/datatypes.hpp"

namespace cw::eval {

// A value, parsed once. The order agrees with "<" wherever that holds, and goes: unbound, blank
// nodes, IRIs, numbers (NaN last), booleans, dates and times (type by type, and as if in UTC where
// they have no zone), durations, strings (by code point, then by language), and other literals (by
// datatype, then by text). Two spellings of a value, such as 1 and 1.0, are equivalent.
class SortKey {
 public:
  explicit SortKey(Value value = nullptr);

  const Value& value() const { return value_; }
  std::weak_ordering operator<=>(const SortKey& other) const;

 private:
  enum class Rank : std::uint8_t {
    unbound,
    blank,
    iri,
    number,
    not_a_number,
    boolean,
    moment,
    duration,
    string,
    other,
  };

  void rank_literal();
  std::weak_ordering compare_numbers(const SortKey& other) const;

  Value value_;
  Decimal exact_;
  double nearest_ = 0;  // for numbers
  Rank rank_ = Rank::unbound;
  sparql::Xsd type_ = sparql::Xsd::string;  // for numbers and moments
};

}  // namespace cw::eval
