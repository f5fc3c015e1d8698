#include "wrapper/http/preferences.hpp"

#include <charconv>

#include "drivers/base/text.hpp"
#include "wrapper/http/message.hpp"

namespace cw::http {
namespace {

constexpr size_t most_ranges = 100;

double quality_in(std::string_view parameters) {
  double quality = 1;
  while (!parameters.empty()) {
    const std::string_view parameter = trim(take_until(parameters, ';'));
    if (parameter.starts_with("q=") || parameter.starts_with("Q="))
      std::from_chars(parameter.begin() + 2, parameter.end(), quality);
  }
  return quality;
}

int specificity(std::string_view range, std::string_view name) {
  if (!range.ends_with('*')) return equal_ignoring_case(range, name) ? 3 : 0;
  if (range == "*/*" || range == "*") return 1;
  range.remove_suffix(1);
  return range.ends_with('/') && equal_ignoring_case(range, name.substr(0, range.size())) ? 2 : 0;
}

}  // namespace

Preferences::Preferences(std::string_view header) {
  while (!header.empty() && ranges_.size() < most_ranges) {
    std::string_view entry = take_until(header, ',');
    const std::string_view range = trim(take_until(entry, ';'));
    if (!range.empty()) ranges_.emplace_back(range, quality_in(entry));
  }
}

std::pair<double, int> Preferences::rate(std::string_view name) const {
  std::pair<double, int> best{0, 0};
  for (const auto& [range, quality] : ranges_) {
    if (const int specific = specificity(range, name); specific > best.second)
      best = {quality, specific};
  }
  return best;
}

}  // namespace cw::http
