#include "tests/support/suggestions.hpp"

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::test {
namespace {

std::string after(const std::string& text, const std::string& label) {
  const size_t at = text.rfind(label);
  return at == std::string::npos ? "" : text.substr(at + label.size());
}

Suggested parse_passage(const std::string& passage) {
  Suggested suggested;
  for (const std::string_view line : split(passage, '\n')) {
    if (!line.starts_with('#')) {
      suggested.turtle += line.empty() ? "" : std::string(line) + "\n";
    } else if (line.starts_with("#  ") || !has_text(suggested.comment, " Id: ")) {
      suggested.comment += " " + std::string(trim(line.substr(1)));
    }
  }
  suggested.confidence = std::stoi(after(suggested.comment, " Confidence: "));
  suggested.id = split(after(suggested.comment, " Id: "), ' ').at(0);
  const std::string needs = after(suggested.comment, " Needs: ");
  for (const std::string_view id : split(needs, ' ')) {
    if (!id.empty()) suggested.needs.emplace_back(id);
  }
  return suggested;
}

std::string plain(const std::string& name) {
  return lower(replace_all(replace_all(replace_all(name, "_x0020_", ""), "_", ""), " ", ""));
}

}  // namespace

Words Suggestions::ids(const std::string& start) const {
  Words found;
  for (const Suggested& each : all) {
    if (each.id.starts_with(start)) found.push_back(each.id);
  }
  std::ranges::sort(found);
  return found;
}

const Suggested& Suggestions::operator[](const std::string& id) const {
  const auto found = std::ranges::find(all, id, &Suggested::id);
  if (found == all.end()) throw Error(id + " is not among: " + join(ids(), " "));
  return *found;
}

std::string Suggestions::file_of(const Words& chosen) const {
  Words wanted = chosen;
  for (const std::string& id : chosen) wanted = wanted + (*this)[id].needs;
  std::string file = head;
  for (const Suggested& each : all) file += contains(wanted, each.id) ? each.turtle : "";
  return file;
}

Suggestions parse_suggestions(const std::string& text) {
  Suggestions suggestions{text};
  for (size_t start = 0, end = 0; start < text.size(); start = end + 2) {
    end = std::min(text.find("\n\n", start), text.size());
    const std::string block = text.substr(start, end - start);
    if (block.starts_with("@prefix")) suggestions.head = block + "\n";
    if (has_text(block, "\n#   Id: ")) suggestions.all.push_back(parse_passage(block));
  }
  return suggestions;
}

Suggestions suggestions_for(const Database& database, const Words& options) {
  return parse_suggestions(database.output_of(Words{"suggest"} + options));
}

std::set<std::string> foreign_keys_in(const Suggestions& suggestions) {
  std::set<std::string> keys;
  for (const rdf::Quad& quad : turtle(suggestions.text, "http://example.org/")) {
    if (!quad.predicate.is(vocab::foreign_key)) continue;
    const mapping::ForeignKeyText key = mapping::parse_foreign_key(quad.object.text);
    keys.insert(
        plain(after(quad.subject.text, "#") + "." + join(key.columns, ",") + ">" + key.table));
  }
  return keys;
}

void check_sound(const Database& database, const std::string& file, const Words& options) {
  database.folder().write("suggested.ttl", file);
  const Outcome outcome = database.run(Words{"check", "--ak", "suggested.ttl"} + options);
  INFO(file.substr(0, 3000) << outcome.out << outcome.err);
  CHECK(outcome.status == 0);
  CHECK(count_warnings(outcome.err) ==
        occurrences(outcome.err, "counts for the hierarchy and for check") +
            occurrences(outcome.err, "it is used only by check"));
}

}  // namespace cw::test
