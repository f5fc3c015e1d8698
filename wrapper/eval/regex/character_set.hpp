// Sets of characters. XPath's classes subtract, and count by Unicode where RE2's count by ASCII.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cw::eval {

class CharacterSet {
 public:
  using Range = std::pair<char32_t, char32_t>;  // with both ends

  CharacterSet() = default;
  explicit CharacterSet(std::vector<Range> ranges);

  // A general category, such as "L" or "Nd".
  static std::optional<CharacterSet> category(std::string_view name);
  // One of the commoner blocks, such as "BasicLatin".
  static std::optional<CharacterSet> block(std::string_view name);
  // What \s, \d, \w, \i and \c stand for, and in capitals their complements.
  static std::optional<CharacterSet> shorthand(char32_t letter);

  CharacterSet operator|(const CharacterSet& other) const;
  CharacterSet operator-(const CharacterSet& other) const { return ~(~*this | other); }
  CharacterSet operator~() const;
  CharacterSet in_any_case() const;

  std::string re2_class() const;

 private:
  bool contains(char32_t c) const;

  std::vector<Range> ranges_;  // in order, with gaps between them
};

}  // namespace cw::eval
