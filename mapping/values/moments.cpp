#include "mapping/values/moments.hpp"

#include <array>
#include <cstdlib>

#include "drivers/base/text.hpp"

namespace cw::mapping {
namespace {

constexpr int seconds_per_day = 86400;

struct Date {
  int year = 0;  // as in XSD 1.1, where 0 is 1 BC
  int month = 0;
  int day = 0;

  int days_in_month() const {
    constexpr std::array<int, 12> days{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month == 2 && leap ? 29 : days[month - 1];
  }

  void step_forward() {
    if (++day <= days_in_month()) return;
    day = 1;
    month = month % 12 + 1;
    if (month == 1) ++year;
  }

  void step_back() {
    if (--day > 0) return;
    month = (month + 10) % 12 + 1;
    if (month == 12) --year;
    day = days_in_month();
  }
};

struct Time {
  int seconds = 0;  // from midnight, in UTC if zoned, so up to a day before or after
  std::string_view fraction;
  bool zoned = false;
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  // The year 0000 is MariaDB's "no year", so only "BC" or a minus can lead there.
  bool date(Date& date) {
    const bool before_christ = rest_.ends_with(" BC");
    if (before_christ) rest_.remove_suffix(3);
    const bool negative = take('-');
    if (!number(date.year, 4, 8) || date.year == 0 || (negative && before_christ)) return false;
    if (negative) date.year = -date.year;
    if (before_christ) date.year = 1 - date.year;
    return take('-') && two_digits(date.month, 12) && take('-') && two_digits(date.day, 31) &&
           date.month > 0 && date.day > 0 && date.day <= date.days_in_month();
  }

  bool time(Time& time) {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!two_digits(hour, 24) || !take(':') || !two_digits(minute, 59)) return false;
    if (take(':') && !(two_digits(second, 59) && fraction(time))) return false;
    time.seconds = (hour * 60 + minute) * 60 + second;
    if (hour == 24 && (time.seconds > seconds_per_day || !time.fraction.empty())) return false;
    return done() || zone(time);
  }

  // A date with a time or without.
  bool moment(Date& day, Time& clock) {
    if (!date(day)) return false;
    return done() || ((take(' ') || take('T')) && time(clock) && done());
  }

 private:
  std::string_view digits(size_t most) {
    size_t count = 0;
    while (count < rest_.size() && count < most && is_digit(rest_[count])) ++count;
    const std::string_view found = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return found;
  }

  bool number(int& value, size_t least, size_t most) {
    const std::string_view found = digits(most);
    value = 0;
    for (const char c : found) value = value * 10 + (c - '0');
    return found.size() >= least;
  }

  bool two_digits(int& value, int largest) { return number(value, 2, 2) && value <= largest; }

  bool fraction(Time& time) {
    if (!take('.')) return true;
    const std::string_view found = digits(rest_.size());
    time.fraction = found.substr(0, found.find_last_not_of('0') + 1);
    return !found.empty();
  }

  // "Z", "+02", "-0530", or with seconds, as PostgreSQL gives for local mean time.
  bool zone(Time& time) {
    time.zoned = true;
    take(' ');
    if (take('Z')) return true;
    const bool west = take('-');
    int hours = 0;
    int minutes = 0;
    int seconds = 0;
    if ((!west && !take('+')) || !two_digits(hours, 23)) return false;
    if ((take(':') || !done()) && !two_digits(minutes, 59)) return false;
    if (take(':') && !two_digits(seconds, 59)) return false;
    time.seconds += (west ? 1 : -1) * ((hours * 60 + minutes) * 60 + seconds);
    return true;
  }

  std::string_view rest_;
};

void append_pair(std::string& out, int value) {
  out += static_cast<char>('0' + value / 10);
  out += static_cast<char>('0' + value % 10);
}

void append(std::string& out, const Date& date) {
  const int year = std::abs(date.year);
  if (date.year < 0) out += '-';
  if (year > 9999) out += std::to_string(year / 10000);
  append_pair(out, year / 100 % 100);
  append_pair(out, year % 100);
  append_pair(out += '-', date.month);
  append_pair(out += '-', date.day);
}

void append(std::string& out, const Time& time) {
  const int seconds = (time.seconds + seconds_per_day) % seconds_per_day;
  append_pair(out, seconds / 3600);
  append_pair(out += ':', seconds / 60 % 60);
  append_pair(out += ':', seconds % 60);
  if (!time.fraction.empty()) out.append(".").append(time.fraction);
  if (time.zoned) out += 'Z';
}

}  // namespace

bool append_date(std::string& out, std::string_view text) {
  Date date;
  Time time;
  if (!Scanner(text).moment(date, time)) return false;
  append(out, date);
  return time.seconds == 0 && time.fraction.empty() && !time.zoned;
}

bool append_time(std::string& out, std::string_view text) {
  Scanner scanner(text);
  Time time;
  if (!scanner.time(time) || !scanner.done()) return false;
  append(out, time);
  return true;
}

bool append_date_time(std::string& out, std::string_view text) {
  Date date;
  Time time;
  if (!Scanner(text).moment(date, time)) return false;
  if (time.seconds < 0) date.step_back();
  if (time.seconds >= seconds_per_day) date.step_forward();
  append(out, date);
  append(out += 'T', time);
  return true;
}

bool append_year(std::string& out, std::string_view text) {
  out += text;
  return text.size() == 4 && text != "0000" && std::all_of(text.begin(), text.end(), is_digit);
}

}  // namespace cw::mapping
