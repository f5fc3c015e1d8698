#include "ak/suggest/survey/words.hpp"

#include <array>
#include <bitset>
#include <ranges>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr std::string_view key_marks =
    "id no nr num number code cod cd key ref fk pk sk uuid guid oid codigo nummer numero";
// Longest first. These may be run together with the word before them.
constexpr std::array<std::string_view, 8> glued_marks{"number", "code", "key", "num",
                                                      "ref",    "id",   "no",  "nr"};

bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}

// All beyond ASCII counts as a small letter.
bool is_small(char c) {
  return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80;
}

bool begins_word(std::string_view name, size_t at) {
  const char before = name[at - 1];
  if (is_digit(before) != is_digit(name[at])) return true;
  if (!is_upper(name[at])) return false;
  // "XMLFile" has two words, and "IDs" one.
  return !is_upper(before) || (at + 2 < name.size() && is_small(name[at + 1]) &&
                               static_cast<unsigned char>(name[at + 1]) < 0x80);
}

std::string singular(std::string word) {
  const auto less = [&](size_t count) { return word.substr(0, word.size() - count); };
  if (word == "people") return "person";
  if (word == "children") return "child";
  if (word.size() < 4 || !word.ends_with('s') || word.ends_with("ss") || word.ends_with("us") ||
      word.ends_with("is") || among(word, "series species news alias"))
    return word;
  if (among(word, "movies cookies calories")) return less(1);
  if (word.ends_with("ies")) return less(3) + "y";
  const bool adds_es = word.ends_with("sses") || word.ends_with("xes") || word.ends_with("ches") ||
                       word.ends_with("shes") ||
                       among(word, "statuses buses campuses bonuses aliases");
  return less(adds_es ? 2 : 1);
}

double likeness(const std::string& a, const std::string& b) {
  if (a[0] != b[0]) return 0;
  if (a == b) return 1;
  if (abbreviates(a, b) || abbreviates(b, a)) return 0.8;
  return std::min(a.size(), b.size()) >= 6 && edit_distance(a, b) == 1 ? 0.85 : 0;
}

}  // namespace

Words split_name(std::string_view name) {
  Words words;
  bool in_word = false;
  for (size_t at = 0; at < name.size(); ++at) {
    const bool is_part = is_digit(name[at]) || is_upper(name[at]) || is_small(name[at]);
    if (is_part && (!in_word || begins_word(name, at))) words.emplace_back();
    if (is_part) words.back() += lower(name.substr(at, 1));
    in_word = is_part;
  }
  return words;
}

Words words_of(std::string_view name) {
  Words words = split_name(name);
  for (std::string& word : words) word = singular(std::move(word));
  return words;
}

std::string glued(const Words& words) {
  return join(words, "");
}

std::string class_name(const Words& words) {
  std::string name;
  for (std::string word : words) {
    if (is_letter(word[0])) word[0] = static_cast<char>(word[0] - 'a' + 'A');
    name += word;
  }
  return name;
}

std::string property_name(const Words& words) {
  return words.empty() ? "" : words[0] + class_name({words.begin() + 1, words.end()});
}

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

bool among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool any_among(const Words& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return among(word, list); });
}

Words without(Words words, std::string_view list) {
  std::erase_if(words, [&](const std::string& word) { return among(word, list); });
  return words;
}

bool spell_alike(const Words& a, const Words& b) {
  if (a.empty() || b.empty() || a[0][0] != b[0][0]) return a.empty() && b.empty();
  return std::ranges::equal(a | std::views::join, b | std::views::join);
}

bool begins_with(const Words& words, const Words& part) {
  return !part.empty() && part.size() <= words.size() &&
         std::equal(part.begin(), part.end(), words.begin());
}

bool ends_with(const Words& words, const Words& part) {
  return !part.empty() && part.size() <= words.size() &&
         std::equal(part.rbegin(), part.rend(), words.rbegin());
}

bool abbreviates(std::string_view brief, std::string_view word) {
  if (brief.size() < 3 || brief.size() >= word.size() || brief[0] != word[0]) return false;
  if (word.starts_with(brief)) return true;
  // Otherwise it must have dropped its later vowels, or "cost" would stand for "consultant".
  const size_t shared = std::ranges::mismatch(brief, word).in1 - brief.begin();
  size_t at = shared;
  for (const char letter : brief.substr(shared)) {
    at = word.find(letter, at);
    if (at == std::string_view::npos || contains(std::string_view("aeiou"), letter)) return false;
    ++at;
  }
  return true;
}

double similarity(const Words& a, const Words& b) {
  if (a.empty() || b.empty()) return 0;
  if (spell_alike(a, b)) return 1;
  std::bitset<64> used;
  double shared = 0;
  for (const std::string& word : a) {
    size_t best = 0;
    double most = 0;
    for (size_t i = 0; i < std::min(b.size(), used.size()); ++i) {
      const double like = used[i] ? 0 : likeness(word, b[i]);
      if (like <= most) continue;
      best = i;
      most = like;
    }
    if (most > 0) used[best] = true;
    shared += most;
  }
  return 0.95 * 2 * shared / static_cast<double>(a.size() + b.size());
}

std::vector<Stem> stems_of(const Words& name) {
  Stem stem{name};
  Words& words = stem.words;
  if (words.size() > 1 && is_digit(words.back()[0])) words.pop_back();
  while (!words.empty() && among(words.back(), key_marks)) {
    words.pop_back();
    stem.is_marked = true;
  }
  // "num_items" and "no_of_rooms" count things.
  if (words.size() > 1 && among(words[0], key_marks) && !among(words[0], "num number no")) {
    words.erase(words.begin());
    stem.is_marked = true;
  }
  if (stem.is_marked && words.size() > 1 && is_digit(words.back()[0])) words.pop_back();
  std::vector<Stem> stems{stem};
  if (stem.is_marked || words.empty()) return stems;
  std::string& last = words.back();
  for (const std::string_view mark : glued_marks) {
    const bool ends = last.ends_with(mark);
    if (last.size() < mark.size() + 3 || !(ends || (mark == "id" && last.starts_with(mark))))
      continue;
    last = singular(last.substr(ends ? 0 : mark.size(), last.size() - mark.size()));
    stems.push_back({words, true});
    break;
  }
  return stems;
}

bool looks_like_key(const Words& name) {
  return stems_of(name).back().is_marked || any_among(name, "isbn issn sku ean upc vin ssn iban");
}

}  // namespace cw::suggest
