#include "wrapper/eval/values/moment.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <cstdlib>
#include <tuple>

#include "drivers/base/text.hpp"

namespace cw::eval {
namespace {

using sparql::Xsd;

constexpr int widest_zone = 14 * 60;
constexpr size_t most_year_digits = 14;  // so that a count of days stays far within 64 bits

// The letters of "YMDhms" stand for fields, and all else for itself.
std::string_view layout_of(Xsd type) {
  constexpr std::array<std::string_view, 8> layouts{"Y-M-DTh:m:s", "Y-M-D", "h:m:s", "Y",
                                                    "Y-M",         "--M",   "--M-D", "---D"};
  return layouts.at(static_cast<size_t>(type) - static_cast<size_t>(Xsd::date_time));
}

int days_in_month(std::int64_t year, int month) {
  if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

bool take_two_digits(std::string_view& text, int least, int greatest, int& field) {
  if (text.size() < 2 || !is_digit(text[0]) || !is_digit(text[1])) return false;
  field = (text[0] - '0') * 10 + (text[1] - '0');
  text.remove_prefix(2);
  return field >= least && field <= greatest;
}

bool take_year(std::string_view& text, std::int64_t& year) {
  const bool negative = take(text, '-');
  size_t size = 0;
  for (year = 0; size < std::min(text.size(), most_year_digits) && is_digit(text[size]); ++size) {
    year = year * 10 + (text[size] - '0');
  }
  if (size < 4 || (size > 4 && text[0] == '0')) return false;
  if (negative) year = -year;
  text.remove_prefix(size);
  return true;
}

bool take_second(std::string_view& text, Decimal& second) {
  const std::string_view start = text;
  int whole = 0;
  if (!take_two_digits(text, 0, 59, whole)) return false;
  if (!take(text, '.')) {
    second = Decimal(whole);
    return true;
  }
  size_t places = 0;
  while (places < text.size() && is_digit(text[places])) ++places;
  text.remove_prefix(places);
  second = Decimal::parse(start.substr(0, 3 + places)).value_or(Decimal());
  return places > 0;
}

bool take_field(std::string_view& text, char letter, Moment& moment) {
  // clang-format off
  switch (letter) {
    case 'Y': return take_year(text, moment.year);
    case 'M': return take_two_digits(text, 1, 12, moment.month);
    case 'D': return take_two_digits(text, 1, days_in_month(moment.year, moment.month), moment.day);
    case 'h': return take_two_digits(text, 0, 24, moment.hour);
    case 'm': return take_two_digits(text, 0, 59, moment.minute);
    case 's': return take_second(text, moment.second);
    default:  return take(text, letter);
  }
  // clang-format on
}

bool take_zone(std::string_view& text, std::optional<int>& zone) {
  if (take(text, 'Z')) {
    zone = 0;
    return true;
  }
  const bool behind = take(text, '-');
  if (!behind && !take(text, '+')) return true;
  int hours = 0;
  int minutes = 0;
  if (!take_two_digits(text, 0, 14, hours) || !take(text, ':') ||
      !take_two_digits(text, 0, 59, minutes)) {
    return false;
  }
  minutes += hours * 60;
  zone = behind ? -minutes : minutes;
  return minutes <= widest_zone;
}

void start_next_day(Moment& moment) {
  moment.hour = 0;
  if (moment.type == Xsd::time || ++moment.day <= days_in_month(moment.year, moment.month)) return;
  moment.day = 1;
  if (++moment.month <= 12) return;
  moment.month = 1;
  ++moment.year;
}

std::string field_text(const Moment& moment, char letter) {
  // clang-format off
  switch (letter) {
    case 'Y': return fmt::format("{}{:04}", moment.year < 0 ? "-" : "", std::abs(moment.year));
    case 'M': return fmt::format("{:02}", moment.month);
    case 'D': return fmt::format("{:02}", moment.day);
    case 'h': return fmt::format("{:02}", moment.hour);
    case 'm': return fmt::format("{:02}", moment.minute);
    case 's': return (moment.second < Decimal(10) ? "0" : "") + moment.second.text();
    default:  return {letter};
  }
  // clang-format on
}

}  // namespace

std::int64_t days_since_1970(std::int64_t year, int month, int day) {
  // std::chrono stops at the year 32767, but the calendar repeats every 400 years.
  constexpr std::int64_t days_in_cycle = 146'097;
  const std::chrono::sys_days within =
      std::chrono::year(static_cast<int>(year % 400)) / month / day;
  return year / 400 * days_in_cycle + within.time_since_epoch().count();
}

bool Moment::has(char letter) const {
  return contains(layout_of(type), letter);
}

Decimal Moment::seconds() const {
  const std::int64_t minutes = hour * 60 + minute - zone.value_or(0);
  return Decimal(days_since_1970(year, month, day)) * Decimal(86'400) + Decimal(minutes * 60) +
         second;
}

std::optional<Moment> parse_moment(std::string_view text, Xsd type) {
  Moment moment{type};
  for (const char letter : layout_of(type)) {
    if (!take_field(text, letter, moment)) return std::nullopt;
  }
  if (!take_zone(text, moment.zone) || !text.empty()) return std::nullopt;
  if (moment.hour == 24) {
    if (moment.minute != 0 || moment.second.sign() != 0) return std::nullopt;
    start_next_day(moment);
  }
  return moment;
}

std::string zone_text(const Moment& moment) {
  if (!moment.zone) return "";
  if (*moment.zone == 0) return "Z";
  const int minutes = std::abs(*moment.zone);
  return fmt::format("{}{:02}:{:02}", *moment.zone < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

std::string text_of(const Moment& moment) {
  std::string text;
  for (const char letter : layout_of(moment.type)) text += field_text(moment, letter);
  return text + zone_text(moment);
}

std::optional<Moment> convert(const Moment& moment, Xsd type) {
  if (moment.type == type) return moment;
  if (moment.type != Xsd::date_time && (moment.type != Xsd::date || type == Xsd::time)) {
    return std::nullopt;
  }
  Moment result{.type = type, .zone = moment.zone};
  if (result.has('Y')) result.year = moment.year;
  if (result.has('M')) result.month = moment.month;
  if (result.has('D')) result.day = moment.day;
  if (result.has('h')) {
    result.hour = moment.hour;
    result.minute = moment.minute;
    result.second = moment.second;
  }
  return result;
}

std::optional<std::strong_ordering> compare(const Moment& a, const Moment& b) {
  if (a.zone == b.zone) {
    return std::tie(a.year, a.month, a.day, a.hour, a.minute, a.second) <=>
           std::tie(b.year, b.month, b.day, b.hour, b.minute, b.second);
  }
  const Decimal ahead = a.seconds() - b.seconds();
  const Decimal doubt(std::int64_t{widest_zone} * 60);
  if ((!a.zone || !b.zone) && ahead <= doubt && ahead >= -doubt) return std::nullopt;
  return ahead.sign() <=> 0;
}

Moment current_moment() {
  namespace chrono = std::chrono;
  const auto now = chrono::floor<chrono::microseconds>(chrono::system_clock::now());
  const auto midnight = chrono::floor<chrono::days>(now);
  const chrono::year_month_day date(midnight);
  const chrono::hh_mm_ss time(now - midnight);
  return {.year = static_cast<int>(date.year()),
          .month = static_cast<int>(static_cast<unsigned>(date.month())),
          .day = static_cast<int>(static_cast<unsigned>(date.day())),
          .hour = static_cast<int>(time.hours().count()),
          .minute = static_cast<int>(time.minutes().count()),
          .second = Decimal((time.seconds() + time.subseconds()).count(), 6),
          .zone = 0};
}

}  // namespace cw::eval
