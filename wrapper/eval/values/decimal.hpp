// Exact integers and decimals. What fits 64 bits never leaves them.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace cw::eval {

class Decimal {
 public:
  // Reading or computing a longer number throws. No database holds one.
  static constexpr size_t most_digits = 200'000;

  Decimal() = default;
  // `units` / 10^`places`
  explicit Decimal(std::int64_t units, std::uint32_t places = 0);

  // None unless `text` is a lexical form of xsd:decimal.
  static std::optional<Decimal> parse(std::string_view text);

  // No plus sign, no needless zeros, and no point if it is whole: "42", "-0.5".
  std::string text() const;

  int sign() const;
  bool is_whole() const { return places_ == 0; }
  std::optional<std::int64_t> to_int64() const;  // if it is whole and fits
  double to_double() const;                      // the nearest

  Decimal truncated() const;
  Decimal floor() const;

  // Rounded half to even at 24 places, or at this number's places if it has more. A quotient
  // below 1 gets a further place for each power of ten by which `divisor`, not zero, is greater.
  Decimal divided_by(const Decimal& divisor) const;

  Decimal operator-() const;
  Decimal operator+(const Decimal& other) const;
  Decimal operator-(const Decimal& other) const { return *this + -other; }
  Decimal operator*(const Decimal& other) const;
  std::strong_ordering operator<=>(const Decimal& other) const;
  bool operator==(const Decimal& other) const { return std::is_eq(*this <=> other); }

  size_t heap_bytes() const;

 private:
  struct Big;

  Decimal(Big units, std::uint32_t places);
  Big big_units(std::uint32_t places) const;
  std::optional<std::int64_t> small_units(std::uint32_t places) const;
  std::string digits() const;
  std::optional<Decimal> small_quotient(const Decimal& divisor) const;

  // The units end in no zero unless places_ is 0, so that a value has one form.
  std::int64_t units_ = 0;
  std::uint32_t places_ = 0;
  std::shared_ptr<const Big> big_;  // the units, if 64 bits can't hold them
};

}  // namespace cw::eval
