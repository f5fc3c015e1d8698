#include "wrapper/eval/regex/regexes.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <charconv>
#include <vector>

#include "drivers/base/text.hpp"
#include "wrapper/eval/functions/strings.hpp"
#include "wrapper/eval/regex/translation.hpp"

namespace cw::eval {
namespace {

// Patterns may come from the data, each new, so the cache is emptied when it reaches either.
constexpr size_t most_patterns = 256;
constexpr size_t most_instructions = 1'000'000;
// A match can't be interrupted, and at worst takes a step for each byte and each place in the
// pattern.
constexpr size_t most_match_steps = 1'000'000'000;

// At most, with its counts written out. RE2 has many instructions for one class, but is in few at
// once.
size_t places_in(std::string_view pattern, const RE2& program) {
  size_t repeats = 1;
  for (const std::string_view count : split(pattern, '}')) {
    const size_t digits = count.size() - (count.find_last_not_of("0123456789,") + 1);
    if (digits < count.size() && count[count.size() - digits - 1] != '{') continue;
    size_t highest = 1;
    for (const std::string_view bound : split(count.substr(count.size() - digits), ','))
      std::from_chars(std::to_address(bound.begin()), std::to_address(bound.end()), highest);
    repeats = std::min<size_t>(repeats * std::clamp<size_t>(highest, 1, 1000), 1000);
  }
  return std::min(pattern.size() * repeats, static_cast<size_t>(program.ProgramSize()));
}

// Null if it is malformed.
std::unique_ptr<const RE2> compile(std::string_view pattern, std::string_view flags) {
  const std::optional<std::string> translated = to_re2(pattern, flags);
  if (!translated) return nullptr;
  RE2::Options options(RE2::Quiet);
  options.set_max_mem(std::int64_t{32} << 20U);  // \w alone is over a thousand instructions
  auto program = std::make_unique<const RE2>(*translated, options);
  if (program->ok()) return program;
  if (program->error_code() == RE2::ErrorRepeatSize) {
    refuse_regex(pattern, "its counts must be in order, and repeat at most 1000 times in all");
  }
  if (program->error_code() == RE2::ErrorPatternTooLarge ||
      program->error_code() == RE2::ErrorInternal) {
    refuse_regex(pattern, "it is too large");
  }
  return nullptr;
}

// Part of a replacement: some text, then what a group matched.
struct Piece {
  std::string text;
  std::optional<size_t> group;
};

// After a "$". Digits that would name no group are text, but for the first.
size_t take_group_number(std::string_view& text, size_t groups) {
  size_t number = 0;
  for (; !text.empty() && is_digit(text[0]); text.remove_prefix(1)) {
    const size_t longer = number * 10 + static_cast<size_t>(text[0] - '0');
    if (longer > std::max<size_t>(groups, 9)) break;
    number = longer;
  }
  return number;
}

std::optional<std::vector<Piece>> pieces_of(std::string_view text, size_t groups) {
  std::vector<Piece> pieces(1);
  while (!text.empty()) {
    if (text[0] == '$') {
      text.remove_prefix(1);
      if (text.empty() || !is_digit(text[0])) return std::nullopt;
      const size_t number = take_group_number(text, groups);
      if (number <= groups) pieces.back().group = number;
      pieces.emplace_back();
      continue;
    }
    if (text[0] == '\\') {
      text.remove_prefix(1);
      if (!text.starts_with('\\') && !text.starts_with('$')) return std::nullopt;
    }
    pieces.back().text += text[0];
    text.remove_prefix(1);
  }
  return pieces;
}

std::string replaced(const RE2& program, std::string_view text, const std::vector<Piece>& pieces,
                     const Meter& meter) {
  size_t last_group = 0;  // asking for fewer lets RE2 use a faster matcher
  for (const Piece& piece : pieces) last_group = std::max(last_group, piece.group.value_or(0));
  std::vector<re2::StringPiece> groups(last_group + 1);
  const auto matched = [&groups](size_t group) {
    return std::string_view(groups[group].data(), groups[group].size());
  };

  std::string result;
  Meter::Receipt paid;
  size_t done = 0;
  while (done < text.size() && program.Match(text, done, text.size(), RE2::UNANCHORED,
                                             groups.data(), static_cast<int>(groups.size()))) {
    const auto start = static_cast<size_t>(groups[0].data() - text.data());
    meter.check();
    result += text.substr(done, start - done);
    for (const Piece& piece : pieces) {
      meter.append(result, piece.text, paid);
      if (piece.group) meter.append(result, matched(*piece.group), paid);
    }
    done = start + groups[0].size();
  }
  return result.append(text.substr(done));
}

}  // namespace

struct Regexes::Compiled {
  std::string pattern;
  std::string flags;
  std::unique_ptr<const RE2> program;
  bool matches_empty = false;
  size_t places = 0;

  void admit(const rdf::Term& text) const {
    if (text.text.size() * places <= most_match_steps) return;
    refuse_regex(pattern, fmt::format("it is too large for a text of {}",
                                      counted(text.text.size(), "byte")));
  }
};

const Regexes::Compiled* Regexes::find(const rdf::Term& pattern, const rdf::Term* flags,
                                       const Meter& meter) {
  if (!is_simple_string(pattern) || (flags != nullptr && !is_simple_string(*flags))) return nullptr;
  const Key key(pattern.text, flags != nullptr ? flags->text : std::string_view());
  auto found = cache_.find(key);
  if (found == cache_.end()) {
    meter.check();
    if (cache_.size() >= most_patterns || instructions_ >= most_instructions) *this = {};
    auto entry = std::make_shared<Compiled>(
        Compiled{pattern.text, std::string(key.second), compile(key.first, key.second)});
    if (entry->program) {
      entry->matches_empty = RE2::PartialMatch("", *entry->program);
      entry->places = places_in(entry->pattern, *entry->program);
      instructions_ += static_cast<size_t>(entry->program->ProgramSize());
    }
    found = cache_.emplace(Key(entry->pattern, entry->flags), entry).first;
  }
  return found->second->program ? found->second.get() : nullptr;
}

std::optional<bool> Regexes::matches(const rdf::Term& text, const rdf::Term& pattern,
                                     const rdf::Term* flags, const Meter& meter) {
  const Compiled* regex = find(pattern, flags, meter);
  if (regex == nullptr || !is_string(text)) return std::nullopt;
  regex->admit(text);
  return RE2::PartialMatch(text.text, *regex->program);
}

std::optional<rdf::Term> Regexes::replace(const rdf::Term& text, const rdf::Term& pattern,
                                          const rdf::Term& replacement, const rdf::Term* flags,
                                          const Meter& meter) {
  const Compiled* regex = find(pattern, flags, meter);
  if (regex == nullptr || regex->matches_empty) return std::nullopt;
  if (!is_string(text) || !is_simple_string(replacement)) return std::nullopt;
  regex->admit(text);
  const auto groups = static_cast<size_t>(regex->program->NumberOfCapturingGroups());
  const std::optional<std::vector<Piece>> pieces = contains(regex->flags, 'q')
                                                       ? std::vector<Piece>{{replacement.text}}
                                                       : pieces_of(replacement.text, groups);
  if (!pieces) return std::nullopt;
  return rdf::Term{
      text.kind, replaced(*regex->program, text.text, *pieces, meter), {}, text.language};
}

}  // namespace cw::eval
