#include "wrapper/eval/regex/translation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/read/place.hpp"
#include "wrapper/eval/regex/character_set.hpp"
#include "wrapper/eval/solution.hpp"

namespace cw::eval {
namespace {

constexpr size_t longest_translation = size_t{8} << 20U;
constexpr size_t deepest_subtraction = 100;

void append_literal(std::string& out, char32_t c) {
  if (c < 0x80 && is_letter(static_cast<char>(c))) {
    out += static_cast<char>(c);
  } else {
    out += fmt::format("\\x{{{:X}}}", std::uint32_t{c});
  }
}

// For the flag x, which spares the white space within classes.
std::string without_spaces(std::string_view pattern) {
  std::string result;
  size_t depth = 0;
  bool escaped = false;
  for (const char c : pattern) {
    if (depth == 0 && is_space(c)) continue;
    result += c;
    if (!escaped && c == '[') ++depth;
    if (!escaped && c == ']' && depth > 0) --depth;
    escaped = !escaped && c == '\\';
  }
  return result;
}

// Brackets that don't pair, and quantifiers with nothing to repeat, are left for RE2 to find.
class Translator {
 public:
  Translator(std::string_view pattern, std::string_view flags)
      : pattern_(pattern), rest_(pattern), flags_(flags) {}

  std::optional<std::string> translate() && {
    if (has_flag('i')) out_ += "(?i)";
    if (has_flag('m')) out_ += "(?m)";
    while (!rest_.empty() && !malformed_) {
      if (has_flag('q')) {
        append_literal(out_, take());
      } else {
        translate_next();
      }
      if (out_.size() > longest_translation) refuse_regex(pattern_, "it is too large");
    }
    return malformed_ ? std::nullopt : std::optional(std::move(out_));
  }

 private:
  bool has_flag(char flag) const { return contains(flags_, flag); }

  char32_t take() {
    malformed_ = malformed_ || rest_.empty();
    if (rest_.empty()) return 0;
    const CodePoint next = first_code_point(rest_);
    rest_.remove_prefix(next.size);
    return next.value;
  }

  bool accept(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  // What stands before the next "}", which is taken too.
  std::string_view take_until_brace() {
    const std::string_view inside = rest_.substr(0, rest_.find('}'));
    rest_.remove_prefix(inside.size());
    take();
    return inside;
  }

  void translate_next() {
    if (const std::optional<CharacterSet> set = take_class_escape()) {
      append_set(*set);
    } else if (accept("[")) {
      append_set(take_class(0));
    } else if (accept(".")) {
      out_ += has_flag('s') ? "(?s:.)" : R"([^\n\r])";
    } else if (accept("(?:")) {
      out_ += "(?:";
    } else if (accept("(?")) {
      refuse_regex(pattern_, "look-arounds, named groups and inline flags are not supported");
    } else if (accept("{")) {
      translate_count();
    } else if (contains(std::string_view("()|^$*+?"), rest_[0])) {
      out_ += static_cast<char>(take());
    } else {
      append_literal(out_, take_character());
    }
  }

  // A set has had its cases added already, and \p{Lu} must not get any.
  void append_set(const CharacterSet& set) { out_ += "(?-i:" + set.re2_class() + ")"; }

  // RE2 would read a count that it dislikes, such as {,2} or {01}, as plain characters.
  void translate_count() {
    const std::string_view inside = take_until_brace();
    const size_t comma = inside.find(',');
    out_ += '{';
    append_bound(inside.substr(0, comma));
    if (comma != std::string_view::npos) {
      out_ += ',';
      if (comma + 1 < inside.size()) append_bound(inside.substr(comma + 1));
    }
    out_ += '}';
  }

  void append_bound(std::string_view digits) {
    if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) malformed_ = true;
    while (digits.size() > 1 && digits[0] == '0') digits.remove_prefix(1);
    out_ += digits.substr(0, 5);  // enough for RE2 to find it too great
  }

  char32_t take_character() {
    if (!accept("\\")) return take();
    const char32_t c = take();
    if (c == 'n') return '\n';
    if (c == 'r') return '\r';
    if (c == 't') return '\t';
    if (c >= '1' && c <= '9') refuse_regex(pattern_, "back-references are not supported");
    if (c == '0' || (c < 0x80 && is_letter(static_cast<char>(c)))) {
      refuse_regex(pattern_, fmt::format("SPARQL has no escape \\{}", static_cast<char>(c)));
    }
    return c;
  }

  std::optional<CharacterSet> take_class_escape() {
    if (accept("\\p{")) return take_property();
    if (accept("\\P{")) return ~take_property();
    if (rest_.size() < 2 || rest_[0] != '\\') return std::nullopt;
    std::optional<CharacterSet> set = CharacterSet::shorthand(static_cast<unsigned char>(rest_[1]));
    if (set) rest_.remove_prefix(2);
    return set;
  }

  CharacterSet take_property() {
    const std::string_view name = take_until_brace();
    if (malformed_) return {};
    std::optional<CharacterSet> set =
        name.starts_with("Is") ? CharacterSet::block(name.substr(2)) : CharacterSet::category(name);
    if (set) return std::move(*set);
    refuse_regex(pattern_, fmt::format("{} is no category or block that we know; give its range",
                                       rdf::excerpt(name)));
  }

  CharacterSet::Range take_range() {
    if (rest_.starts_with("[:")) refuse_regex(pattern_, "SPARQL has no classes such as [:alpha:]");
    const char32_t low = take_character();
    if (rest_.starts_with("-]") || rest_.starts_with("-[") || !accept("-")) return {low, low};
    const char32_t high = take_character();
    if (high < low) malformed_ = true;
    return {low, std::max(low, high)};
  }

  // After its "[".
  CharacterSet take_class(size_t depth) {
    if (depth > deepest_subtraction) refuse_regex(pattern_, "its classes nest too deep");
    const bool negated = accept("^");
    if (rest_.starts_with(']')) malformed_ = true;
    CharacterSet escapes;
    std::vector<CharacterSet::Range> ranges;
    while (!malformed_ && !rest_.starts_with(']') && !rest_.starts_with("-[")) {
      if (const std::optional<CharacterSet> set = take_class_escape()) {
        escapes = escapes | *set;
      } else {
        ranges.push_back(take_range());
      }
    }
    CharacterSet set(std::move(ranges));
    set = escapes | (has_flag('i') ? set.in_any_case() : set);
    if (negated) set = ~set;
    if (accept("-[")) set = set - take_class(depth + 1);
    if (!accept("]")) malformed_ = true;
    return set;
  }

  std::string_view pattern_;
  std::string_view rest_;
  std::string_view flags_;
  std::string out_;
  bool malformed_ = false;
};

}  // namespace

std::optional<std::string> to_re2(std::string_view pattern, std::string_view flags) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos) return std::nullopt;
  if (!contains(flags, 'x') || contains(flags, 'q')) return Translator(pattern, flags).translate();
  return Translator(without_spaces(pattern), flags).translate();
}

void refuse_regex(std::string_view pattern, std::string_view reason) {
  throw Failure(
      fmt::format("can't run the regular expression \"{}\": {}", rdf::excerpt(pattern), reason));
}

}  // namespace cw::eval
