#include "ak/suggest/suggestion.hpp"

#include <fmt/core.h>

#include <array>
#include <set>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

struct KindWords {
  std::string_view name;
  std::string_view heading;
};

constexpr std::array<KindWords, 11> kind_words{{
    {"primary-key", "Primary keys"},
    {"foreign-key", "Foreign keys"},
    {"subclass", "Subclass tables"},
    {"link-table", "Link tables"},
    {"hierarchy", "Hierarchies"},
    {"compound", "Compound attributes"},
    {"value-classes", "Values as subclasses"},
    {"value-things", "Values as things"},
    {"cardinality", "Cardinalities"},
    {"class-match", "Classes of other vocabularies"},
    {"property-match", "Properties of other vocabularies"},
}};

// Names and values come from the database, and a line end in one would end the comment.
std::string comment(std::string_view text, std::string_view first, std::string_view rest) {
  constexpr size_t width = 100;
  std::string flat(text);
  std::ranges::replace_if(
      flat, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  std::string out;
  std::string line(first);
  bool is_fresh = true;
  for (const std::string_view word : split(flat, ' ')) {
    if (!is_fresh && line.size() + 1 + word.size() > width) {
      out += line + '\n';
      line = rest;
    }
    line += ' ';
    line += word;
    is_fresh = false;
  }
  return out + line + '\n';
}

}  // namespace

std::string_view name_of(Kind kind) {
  return kind_words.at(static_cast<size_t>(kind)).name;
}

std::vector<std::string> kind_names() {
  std::vector<std::string> names;
  names.reserve(kind_words.size());
  for (const KindWords& words : kind_words) names.emplace_back(words.name);
  return names;
}

std::string_view heading_of(Kind kind) {
  return kind_words.at(static_cast<size_t>(kind)).heading;
}

std::string_view confidence_word(int confidence) {
  if (confidence >= 80) return "high";
  return confidence >= 55 ? "medium" : "low";
}

std::string file_head(const Advice& advice) {
  std::string head =
      "# Suggested by cross-wrap. Delete what is not true of your database, and attach the rest.\n"
      "# A suggestion that needs another says so.\n\n";
  for (const auto& [name, space] : advice.prefixes)
    head += fmt::format("@prefix {}: <{}> .\n", name, space);
  return head;
}

std::string passage(const Suggestion& suggestion) {
  std::string text = '\n' + comment(suggestion.title, "#", "#");
  const auto add = [&](std::string_view label, const std::string& words) {
    if (!words.empty()) text += comment(words, fmt::format("#   {}:", label), "#    ");
  };
  add("Confidence",
      fmt::format("{}% ({})", suggestion.confidence, confidence_word(suggestion.confidence)));
  add("Evidence", join(suggestion.evidence, " "));
  add("Effect", suggestion.effect);
  add("Caution", suggestion.caution);
  add("Id", suggestion.id);
  add("Needs", join(suggestion.needs, " "));
  return text + suggestion.turtle;
}

std::string as_file(const Advice& advice, std::span<const std::string> ids) {
  std::vector<std::string> known;
  known.reserve(advice.suggestions.size());
  for (const Suggestion& suggestion : advice.suggestions) known.push_back(suggestion.id);
  std::set<std::string> chosen(ids.begin(), ids.end());
  for (const std::string& id : ids) {
    const auto found = std::ranges::find(advice.suggestions, id, &Suggestion::id);
    if (found == advice.suggestions.end())
      throw UsageError("there is no suggestion " + enclose(id) + "." + did_you_mean(id, known));
    chosen.insert(found->needs.begin(), found->needs.end());
  }
  std::string text = file_head(advice);
  std::optional<Kind> last;
  for (const Suggestion& suggestion : advice.suggestions) {
    if (!chosen.contains(suggestion.id)) continue;
    if (last != suggestion.kind) text += fmt::format("\n### {}\n", heading_of(suggestion.kind));
    last = suggestion.kind;
    text += passage(suggestion);
  }
  return text;
}

}  // namespace cw::suggest
