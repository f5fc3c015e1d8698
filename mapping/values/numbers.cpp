#include "mapping/values/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "drivers/base/text.hpp"

namespace cw::mapping {
namespace {

// Enough for any double; it keeps "1e999999999" from filling the memory.
constexpr long largest_exponent = 400;

bool all_digits(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return is_digit(c); });
}

// Returns whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

bool take_exponent(std::string_view& text, long& exponent) {
  const auto* mark =
      std::find_if(text.begin(), text.end(), [](char c) { return c == 'e' || c == 'E'; });
  if (mark == text.end()) return true;
  std::string_view digits(mark + 1, text.end());
  text = {text.begin(), mark};
  const bool negative = take_sign(digits);
  if (digits.empty() || digits.size() > 6 || !all_digits(digits)) return false;
  std::from_chars(digits.begin(), digits.end(), exponent);
  if (negative) exponent = -exponent;
  return std::abs(exponent) <= largest_exponent;
}

}  // namespace

bool is_canonical_integer(std::string_view text) {
  if (text == "0") return true;
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text[0] != '0' && all_digits(text);
}

bool append_decimal(std::string& out, std::string_view text) {
  const bool negative = take_sign(text);
  long exponent = 0;
  if (!take_exponent(text, exponent)) return false;
  const std::string_view whole = text.substr(0, text.find('.'));
  const std::string_view fraction = text.substr(std::min(whole.size() + 1, text.size()));
  if (whole.size() + fraction.size() == 0 || !all_digits(whole) || !all_digits(fraction)) {
    return false;
  }

  // The digits, counted from the first, with zeros all around them.
  const auto count = static_cast<long>(whole.size() + fraction.size());
  const auto digit = [&](long i) {
    if (i < 0 || i >= count) return '0';
    const auto at = static_cast<size_t>(i);
    return at < whole.size() ? whole[at] : fraction[at - whole.size()];
  };
  long first = 0;
  long end = count;
  while (first < end && digit(first) == '0') ++first;
  while (first < end && digit(end - 1) == '0') --end;
  if (first == end) {
    out += '0';
    return true;
  }
  const long point = static_cast<long>(whole.size()) + exponent;
  if (negative) out += '-';
  for (long i = std::min(first, point - 1); i < point; ++i) out += digit(i);
  if (end > point) out += '.';
  for (long i = point; i < end; ++i) out += digit(i);
  return true;
}

bool append_integer(std::string& out, std::string_view text) {
  const size_t start = out.size();
  return append_decimal(out, text) && out.find('.', start) == std::string::npos;
}

bool append_double(std::string& out, std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto read = std::from_chars(text.begin(), text.end(), value);
  if (read.ec != std::errc() || read.ptr != text.end() || text.ends_with(')')) return false;
  if (!std::isfinite(value)) {
    if (std::isinf(value) && value < 0) out += '-';
    out += std::isnan(value) ? "NaN" : "INF";
    return true;
  }
  std::array<char, 32> buffer{};
  const std::string_view written(
      buffer.data(),
      std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific).ptr);
  const std::string_view mantissa = written.substr(0, written.find('e'));
  out.append(mantissa).append(contains(mantissa, '.') ? "E" : ".0E");
  return append_integer(out, written.substr(mantissa.size() + 1));
}

int compare_integers(std::string_view a, std::string_view b) {
  const bool negative = a.starts_with('-');
  if (negative != b.starts_with('-')) return negative ? -1 : 1;
  if (negative) std::swap(a, b);
  if (a.size() != b.size()) return a.size() < b.size() ? -1 : 1;
  return a.compare(b);
}

}  // namespace cw::mapping
