// Small string helpers. Case and white space are ASCII's, whatever the locale.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cw {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_space(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

std::string lower(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

// `text` between two `mark`s, with each `mark` inside it doubled, as SQL quotes things.
std::string enclose(std::string_view text, char mark = '"');

// "12,345", and "12,345 rows". The plural has an "s" unless it is given.
std::string with_commas(std::uint64_t number);
std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {});

// In lower case, with its hyphens.
bool is_uuid(std::string_view text);

// Two upper-case digits a byte.
void append_hex(std::string& out, std::string_view bytes);
std::string to_hex(std::string_view bytes);
std::optional<std::string> from_hex(std::string_view digits);

// The candidate fewest edits away from `word`, for "Did you mean". Empty if there are none.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);
size_t edit_distance(std::string_view a, std::string_view b);
// " Did you mean "nearest"?", or nothing if there are no candidates.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

template <typename Range, typename Value>
bool contains(const Range& range, const Value& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return contains(words, word);
}

inline bool has_text(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace cw
