#include "wrapper/eval/values/duration.hpp"

#include <array>
#include <cstdlib>
#include <span>

#include "wrapper/eval/values/moment.hpp"

namespace cw::eval {
namespace {

using sparql::Xsd;

struct Unit {
  char letter = 0;
  std::int64_t size = 1;  // in months or in seconds
};
constexpr std::array<Unit, 2> month_units{{{'Y', 12}, {'M', 1}}};
constexpr std::array<Unit, 1> day_units{{{'D', 86'400}}};
constexpr std::array<Unit, 3> time_units{{{'H', 3'600}, {'M', 60}, {'S', 1}}};

constexpr std::int64_t most_months = 1'000'000'000'000'000;
constexpr std::int64_t most_seconds = 1'000'000'000'000'000'000;

// Takes those of `units` that `text` starts with, and adds them up.
Decimal take_units(std::string_view& text, std::span<const Unit> units) {
  Decimal total;
  for (const Unit unit : units) {
    const size_t size = text.find_first_not_of(unit.letter == 'S' ? "0123456789." : "0123456789");
    if (size == std::string_view::npos || text[size] != unit.letter) continue;
    const std::optional<Decimal> count = Decimal::parse(text.substr(0, size));
    if (!count) continue;
    total = total + *count * Decimal(unit.size);
    text.remove_prefix(size + 1);
  }
  return total;
}

// Appends the units that are not zero, and gives what is left of `amount`.
std::int64_t append_units(std::string& out, std::int64_t amount, std::span<const Unit> units) {
  for (const Unit unit : units) {
    if (amount >= unit.size) out += std::to_string(amount / unit.size) + unit.letter;
    amount %= unit.size;
  }
  return amount;
}

}  // namespace

Decimal Duration::length_from(int year, int month) const {
  const std::int64_t index = std::int64_t{year} * 12 + (month - 1) + months;
  const auto within_year = static_cast<int>((index % 12 + 12) % 12);
  const std::int64_t days = days_since_1970((index - within_year) / 12, within_year + 1, 1) -
                            days_since_1970(year, month, 1);
  return Decimal(days) * Decimal(86'400) + seconds;
}

std::optional<Duration> parse_duration(std::string_view text, Xsd type) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (!text.starts_with('P') || text.size() == 1 || text.ends_with('T')) return std::nullopt;
  text.remove_prefix(1);

  Decimal months;
  Decimal seconds;
  if (type != Xsd::day_time_duration) months = take_units(text, month_units);
  if (type != Xsd::year_month_duration) {
    seconds = take_units(text, day_units);
    if (text.starts_with('T')) {
      text.remove_prefix(1);
      seconds = seconds + take_units(text, time_units);
    }
  }
  if (!text.empty() || months > Decimal(most_months) || seconds > Decimal(most_seconds)) {
    return std::nullopt;
  }
  const std::int64_t count = months.to_int64().value_or(0);
  return negative ? Duration{type, -count, -seconds} : Duration{type, count, seconds};
}

std::string text_of(const Duration& duration) {
  const bool negative = duration.months < 0 || duration.seconds.sign() < 0;
  const Decimal seconds = negative ? -duration.seconds : duration.seconds;
  const std::int64_t whole = seconds.truncated().to_int64().value_or(0);

  std::string text = negative ? "-P" : "P";
  append_units(text, std::abs(duration.months), month_units);
  std::int64_t left = append_units(text, whole, day_units);
  std::string time;
  left = append_units(time, left, std::span(time_units).first(2));
  const Decimal last = seconds - Decimal(whole - left);
  if (last.sign() != 0) time += last.text() + 'S';
  if (!time.empty()) text += 'T' + time;
  if (text != "P") return text;
  return duration.type == Xsd::year_month_duration ? "P0M" : "PT0S";
}

Duration convert(const Duration& duration, Xsd type) {
  return {type, type == Xsd::day_time_duration ? 0 : duration.months,
          type == Xsd::year_month_duration ? Decimal() : duration.seconds};
}

std::optional<std::strong_ordering> compare(const Duration& a, const Duration& b) {
  if (a.months == b.months) return a.seconds <=> b.seconds;
  // XSD names these four starts, which between them give the longest and the shortest months.
  const std::strong_ordering order = a.length_from(1696, 9) <=> b.length_from(1696, 9);
  for (const auto& [year, month] : {std::pair(1697, 2), {1903, 3}, {1903, 7}}) {
    if ((a.length_from(year, month) <=> b.length_from(year, month)) != order) return std::nullopt;
  }
  if (std::is_eq(order)) return std::nullopt;
  return order;
}

}  // namespace cw::eval
