#include "wrapper/eval/regex/character_set.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <map>
#include "mapping/rdf/name_characters.hpp"

namespace cw::eval {
namespace {

using Range = CharacterSet::Range;

constexpr char32_t last_character = 0x10FFFF;

const std::map<std::string_view, std::vector<Range>>& ranges_by_category() {
  static const auto table = [] {
    std::map<std::string_view, std::vector<Range>> found;
    const auto category = [](char32_t c) {
      return utf8proc_category(static_cast<utf8proc_int32_t>(c));
    };
    char32_t start = 0;
    for (char32_t c = 0; c <= last_character; ++c) {
      if (c < last_character && category(c + 1) == category(c)) continue;
      found[utf8proc_category_string(static_cast<utf8proc_int32_t>(c))].emplace_back(start, c);
      start = c + 1;
    }
    return found;
  }();
  return table;
}

// The sets of two or more characters that differ only in case, such as k, K and the Kelvin sign.
const std::vector<std::u32string>& case_families() {
  static const auto families = [] {
    constexpr utf8proc_int32_t last_with_case = 0x1FFFF;
    std::map<utf8proc_int32_t, std::u32string> by_lower;
    for (utf8proc_int32_t c = 0; c <= last_with_case; ++c) {
      const utf8proc_int32_t lower = utf8proc_tolower(utf8proc_toupper(c));
      if (lower != c) by_lower[lower] += static_cast<char32_t>(c);
    }
    std::vector<std::u32string> found;
    found.reserve(by_lower.size());
    for (const auto& [lower, rest] : by_lower) found.push_back(rest + static_cast<char32_t>(lower));
    return found;
  }();
  return families;
}

CharacterSet xml_name_starts() {
  std::vector<CharacterSet::Range> ranges(rdf::name_start_ranges.begin(),
                                          rdf::name_start_ranges.end());
  ranges.emplace_back(':', ':');
  return CharacterSet(std::move(ranges));
}

CharacterSet word_characters() {
  CharacterSet others;
  for (const std::string_view name : {"P", "Z", "C"}) {
    others = others | CharacterSet::category(name).value_or(CharacterSet());
  }
  return ~others;
}

}  // namespace

CharacterSet::CharacterSet(std::vector<Range> ranges) {
  std::sort(ranges.begin(), ranges.end());
  for (const Range& range : ranges) {
    if (ranges_.empty() || range.first > ranges_.back().second + 1) ranges_.push_back(range);
    ranges_.back().second = std::max(ranges_.back().second, range.second);
  }
}

std::optional<CharacterSet> CharacterSet::category(std::string_view name) {
  std::vector<Range> all;
  for (const auto& [known, ranges] : ranges_by_category()) {
    if (known.starts_with(name)) all.insert(all.end(), ranges.begin(), ranges.end());
  }
  if (name.empty() || all.empty()) return std::nullopt;
  return CharacterSet(std::move(all));
}

std::optional<CharacterSet> CharacterSet::block(std::string_view name) {
  static constexpr auto blocks = std::to_array<std::pair<std::string_view, Range>>({
      {"BasicLatin", {0x0000, 0x007F}},
      {"Latin-1Supplement", {0x0080, 0x00FF}},
      {"LatinExtended-A", {0x0100, 0x017F}},
      {"LatinExtended-B", {0x0180, 0x024F}},
      {"CombiningDiacriticalMarks", {0x0300, 0x036F}},
      {"Greek", {0x0370, 0x03FF}},
      {"GreekandCoptic", {0x0370, 0x03FF}},
      {"Cyrillic", {0x0400, 0x04FF}},
      {"Armenian", {0x0530, 0x058F}},
      {"Hebrew", {0x0590, 0x05FF}},
      {"Arabic", {0x0600, 0x06FF}},
      {"Devanagari", {0x0900, 0x097F}},
      {"Thai", {0x0E00, 0x0E7F}},
      {"LatinExtendedAdditional", {0x1E00, 0x1EFF}},
      {"GeneralPunctuation", {0x2000, 0x206F}},
      {"CurrencySymbols", {0x20A0, 0x20CF}},
      {"Hiragana", {0x3040, 0x309F}},
      {"Katakana", {0x30A0, 0x30FF}},
      {"CJKUnifiedIdeographs", {0x4E00, 0x9FFF}},
      {"HangulSyllables", {0xAC00, 0xD7AF}},
  });
  for (const auto& [known, range] : blocks) {
    if (known == name) return CharacterSet({range});
  }
  return std::nullopt;
}

std::optional<CharacterSet> CharacterSet::shorthand(char32_t letter) {
  if (letter >= 'A' && letter <= 'Z') {
    const std::optional<CharacterSet> set = shorthand(letter - 'A' + 'a');
    return set ? std::optional(~*set) : std::nullopt;
  }
  if (letter == 's') return CharacterSet({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
  if (letter == 'd') return category("Nd");
  if (letter == 'w') return word_characters();
  if (letter == 'i') return xml_name_starts();
  if (letter != 'c') return std::nullopt;
  return xml_name_starts() |
         CharacterSet({{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});
}

CharacterSet CharacterSet::operator|(const CharacterSet& other) const {
  std::vector<Range> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharacterSet(std::move(both));
}

CharacterSet CharacterSet::operator~() const {
  CharacterSet gaps;
  char32_t next = 0;
  for (const auto& [low, high] : ranges_) {
    if (low > next) gaps.ranges_.emplace_back(next, low - 1);
    next = high + 1;
  }
  if (next <= last_character) gaps.ranges_.emplace_back(next, last_character);
  return gaps;
}

bool CharacterSet::contains(char32_t c) const {
  const auto after = std::upper_bound(ranges_.begin(), ranges_.end(), Range(c, last_character));
  return after != ranges_.begin() && c <= std::prev(after)->second;
}

CharacterSet CharacterSet::in_any_case() const {
  std::vector<Range> all = ranges_;
  for (const std::u32string& family : case_families()) {
    if (std::none_of(family.begin(), family.end(), [this](char32_t c) { return contains(c); })) {
      continue;
    }
    for (const char32_t c : family) all.emplace_back(c, c);
  }
  return CharacterSet(std::move(all));
}

std::string CharacterSet::re2_class() const {
  if (ranges_.empty()) return R"([^\x00-\x{10FFFF}])";
  std::string text = "[";
  for (const auto& [low, high] : ranges_) {
    text += fmt::format(R"(\x{{{:X}}}-\x{{{:X}}})", std::uint32_t{low}, std::uint32_t{high});
  }
  return text + ']';
}

}  // namespace cw::eval
