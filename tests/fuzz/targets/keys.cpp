// Key declarations: what is read can be written, and then reads the same.
#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "mapping/views/key_text.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace cw::fuzz {
namespace {

void check_spelling(const std::vector<std::string>& names) {
  const std::string text = mapping::spell_names(names);
  require(mapping::parse_names(text) == names, "names read as they were written", text);
}

void check_spelling(const mapping::ForeignKeyText& key) {
  std::string text =
      "(" + mapping::spell_names(key.columns) + ") REFERENCES " + mapping::spell_names({key.table});
  if (!key.target_columns.empty()) text += " (" + mapping::spell_names(key.target_columns) + ")";
  const mapping::ForeignKeyText again = mapping::parse_foreign_key(text);
  require(again.columns == key.columns && again.table == key.table &&
              again.target_columns == key.target_columns,
          "a foreign key reads as it was written", text);
}

template <typename Key>
void read_and_spell(Key (*parse)(std::string_view), std::string_view input) {
  Key key;
  try {
    key = parse(input);
  } catch (const Error& error) {
    require(has_text(error.what(), "the key"), "a refusal says what was read", error.what());
    return;
  }
  check_spelling(key);
}

}  // namespace

void try_keys(std::string_view input) {
  read_and_spell(mapping::parse_names, input);
  read_and_spell(mapping::parse_foreign_key, input);
  // A column may have any name at all.
  const std::vector<std::string_view> lines = split(input, '\n');
  if (!lines.empty()) check_spelling(std::vector<std::string>(lines.begin(), lines.end()));
}

}  // namespace cw::fuzz
