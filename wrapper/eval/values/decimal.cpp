#include "wrapper/eval/values/decimal.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <limits>

#include "drivers/base/text.hpp"
#include "wrapper/eval/solution.hpp"

namespace cw::eval {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;
using Limits = std::numeric_limits<std::int64_t>;

constexpr std::uint32_t small_digits = 18;
constexpr std::uint32_t quotient_places = 24;

constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, small_digits + 1> powers{1};
  for (size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

Integer power_of_ten(std::uint32_t exponent) {
  if (exponent <= small_digits) return powers_of_ten[exponent];
  return boost::multiprecision::pow(Integer(10), exponent);
}

void check_length(size_t digits) {
  if (digits <= Decimal::most_digits) return;
  throw Failure(fmt::format("a number has more than {} digits", Decimal::most_digits));
}

std::string_view take_digits(std::string_view& text) {
  size_t size = 0;
  while (size < text.size() && is_digit(text[size])) ++size;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

std::int64_t followed_by(std::int64_t units, std::string_view digits) {
  for (const char c : digits) units = units * 10 + (c - '0');
  return units;
}

void append_digits(Integer& units, std::string_view digits) {
  while (!digits.empty()) {
    const std::string_view chunk = digits.substr(0, small_digits);
    units *= powers_of_ten[chunk.size()];
    units += followed_by(0, chunk);
    digits.remove_prefix(chunk.size());
  }
}

}  // namespace

struct Decimal::Big {
  Integer value;
};

Decimal::Decimal(std::int64_t units, std::uint32_t places) : units_(units), places_(places) {
  while (places_ > 0 && units_ % 10 == 0) {
    units_ /= 10;
    --places_;
  }
}

Decimal::Decimal(Big units, std::uint32_t places) : places_(places) {
  Integer& value = units.value;
  for (const std::uint32_t step : {small_digits, 1U}) {
    for (; places_ >= step && value % powers_of_ten[step] == 0; places_ -= step) {
      value /= powers_of_ten[step];
    }
  }
  check_length(places_);
  if (value >= Limits::min() && value <= Limits::max()) {
    units_ = value.convert_to<std::int64_t>();
    return;
  }
  big_ = std::make_shared<const Big>(std::move(units));
  check_length(heap_bytes() * 12 / 5);  // a byte holds a little over 2.4 digits
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const std::string_view whole = take_digits(text);
  if (text.starts_with('.')) text.remove_prefix(1);
  const std::string_view fraction = take_digits(text);
  const size_t length = whole.size() + fraction.size();
  if (!text.empty() || length == 0) return std::nullopt;

  const auto places = static_cast<std::uint32_t>(fraction.size());
  if (length <= small_digits) {
    const std::int64_t units = followed_by(followed_by(0, whole), fraction);
    return Decimal(negative ? -units : units, places);
  }
  check_length(length);
  Integer units;
  append_digits(units, whole);
  append_digits(units, fraction);
  return Decimal(Big{negative ? -units : units}, places);
}

std::string Decimal::digits() const {
  std::string result = big_ ? big_->value.str() : std::to_string(units_);
  if (result.starts_with('-')) result.erase(0, 1);
  return result;
}

std::string Decimal::text() const {
  std::string result = digits();
  if (result.size() <= places_) result.insert(0, places_ + 1 - result.size(), '0');
  if (places_ > 0) result.insert(result.size() - places_, 1, '.');
  if (sign() < 0) result.insert(0, 1, '-');
  return result;
}

int Decimal::sign() const {
  if (big_) return big_->value.sign();
  return units_ < 0 ? -1 : static_cast<int>(units_ > 0);
}

std::optional<std::int64_t> Decimal::to_int64() const {
  return is_whole() ? small_units(0) : std::nullopt;
}

double Decimal::to_double() const {
  // Where a double holds both exactly, their quotient is correctly rounded.
  constexpr std::int64_t exact = std::int64_t{1} << 53U;
  if (!big_ && units_ > -exact && units_ < exact && places_ <= small_digits) {
    return static_cast<double>(units_) / static_cast<double>(powers_of_ten[places_]);
  }
  const std::string spelled = text();
  double value = 0;
  if (std::from_chars(spelled.data(), spelled.data() + spelled.size(), value).ec == std::errc()) {
    return value;
  }
  return sign() * (truncated().sign() == 0 ? 0.0 : std::numeric_limits<double>::infinity());
}

Decimal::Big Decimal::big_units(std::uint32_t places) const {
  Big units{big_ ? big_->value : Integer(units_)};
  if (places > places_) units.value *= power_of_ten(places - places_);
  return units;
}

std::optional<std::int64_t> Decimal::small_units(std::uint32_t places) const {
  std::int64_t units = 0;
  if (big_ || places - places_ > small_digits ||
      __builtin_mul_overflow(units_, powers_of_ten[places - places_], &units)) {
    return std::nullopt;
  }
  return units;
}

Decimal Decimal::truncated() const {
  if (is_whole()) return *this;
  if (!big_) return Decimal(places_ > small_digits ? 0 : units_ / powers_of_ten[places_]);
  return {Big{big_->value / power_of_ten(places_)}, 0};
}

Decimal Decimal::floor() const {
  return sign() < 0 && !is_whole() ? truncated() + Decimal(-1) : truncated();
}

Decimal Decimal::operator-() const {
  if (!big_ && units_ != Limits::min()) return Decimal(-units_, places_);
  return {Big{-big_units(places_).value}, places_};
}

Decimal Decimal::operator+(const Decimal& other) const {
  const std::uint32_t places = std::max(places_, other.places_);
  const auto a = small_units(places);
  const auto b = other.small_units(places);
  std::int64_t sum = 0;
  if (a && b && !__builtin_add_overflow(*a, *b, &sum)) return Decimal(sum, places);
  return {Big{big_units(places).value + other.big_units(places).value}, places};
}

Decimal Decimal::operator*(const Decimal& other) const {
  const std::uint32_t places = places_ + other.places_;
  check_length(places);
  std::int64_t product = 0;
  if (!big_ && !other.big_ && !__builtin_mul_overflow(units_, other.units_, &product)) {
    return Decimal(product, places);
  }
  return {Big{big_units(places_).value * other.big_units(other.places_).value}, places};
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  const std::uint32_t places = std::max(places_, other.places_);
  const auto a = small_units(places);
  const auto b = other.small_units(places);
  if (a && b) return *a <=> *b;
  return big_units(places).value.compare(other.big_units(places).value) <=> 0;
}

// The quotient if it ends within a few places, as it does for halves, percentages and the like.
std::optional<Decimal> Decimal::small_quotient(const Decimal& divisor) const {
  constexpr std::uint32_t few = 6;
  const std::uint32_t places = std::max(places_, divisor.places_) + few;
  const auto units = small_units(places);
  if (!units || divisor.big_ || places > quotient_places || *units % divisor.units_ != 0) {
    return std::nullopt;
  }
  return Decimal(*units / divisor.units_, places - divisor.places_);
}

Decimal Decimal::divided_by(const Decimal& divisor) const {
  if (std::optional<Decimal> quotient = small_quotient(divisor)) return *quotient;
  const auto magnitude = [](const Decimal& number) {
    return static_cast<std::int64_t>(number.digits().size()) - number.places_;
  };
  const auto further = std::max<std::int64_t>(magnitude(divisor) - magnitude(*this), 0);
  const auto places = std::max(quotient_places, places_) + static_cast<std::uint32_t>(further);

  const Integer by = abs(divisor.big_units(divisor.places_).value);
  Integer quotient;
  Integer rest;
  divide_qr(abs(big_units(places + divisor.places_).value), by, quotient, rest);
  const int past_half = (rest * 2).compare(by);
  if (past_half > 0 || (past_half == 0 && bit_test(quotient, 0))) ++quotient;
  return {Big{sign() == divisor.sign() ? quotient : -quotient}, places};
}

size_t Decimal::heap_bytes() const {
  return big_ ? big_->value.backend().size() * sizeof(boost::multiprecision::limb_type) : 0;
}

}  // namespace cw::eval
