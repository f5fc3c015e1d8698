// Foreign keys under many styles of names, among integers that all fit inside each other.
#include <catch2/catch.hpp>
#include <iostream>
#include <map>
#include <span>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/suggestions.hpp"

namespace cw::test {
namespace {

struct Field {
  std::string name;
  bool is_key = false;
  bool is_text = false;
  std::string target;
};

struct Sketch {
  size_t rows = 0;
  std::vector<Field> fields;
};

using Style = std::map<std::string, Sketch>;

Field parse_field(std::string_view word) {
  const size_t start = word.find_first_not_of("*$");
  const size_t arrow = std::min(word.find('>'), word.size());
  return {std::string(word.substr(start, arrow - start)), word[0] == '*', contains(word, '$'),
          std::string(word.substr(std::min(arrow + 1, word.size())))};
}

std::map<std::string, Style> read_styles() {
  std::map<std::string, Style> styles;
  Style* style = nullptr;
  const std::string text = read_file(source_path("tests/suggest/naming_styles.txt"));
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with('=')) style = &styles[std::string(line.substr(2))];
    if (style == nullptr || !contains(line, ':')) continue;
    const std::vector<std::string_view> words = split(line, ' ');
    Sketch& sketch = (*style)[std::string(words[0])];
    sketch.rows = std::stoul(std::string(words[1]));
    for (const std::string_view word : std::span(words).subspan(2))
      sketch.fields.push_back(parse_field(word));
  }
  return styles;
}

std::string value_of(const Style& style, const std::string& table, const Field& field, size_t row,
                     Dice& dice) {
  const bool refers = !field.target.empty();
  const std::string& owner = refers ? field.target : table;
  size_t number = dice.between(1, refers ? style.at(owner).rows : 4);
  if (!refers && (field.is_text || &field == style.at(table).fields.data())) number = row;
  if (field.target == table) {
    if (row == 1) return "NULL";
    number = dice.between(1, row - 1);
  }
  const bool is_text = refers ? style.at(owner).fields[0].is_text : field.is_text;
  const std::string& name = refers ? style.at(owner).fields[0].name : field.name;
  return is_text ? "'" + owner + name + std::to_string(number) + "'" : std::to_string(number);
}

std::string script_of(const Style& style) {
  Dice dice(1);
  std::string script = "BEGIN;";
  for (const auto& [table, sketch] : style) {
    Words columns;
    Words key;
    for (const Field& field : sketch.fields) {
      const bool is_text =
          (field.target.empty() ? field : style.at(field.target).fields[0]).is_text;
      columns.push_back(field.name + (is_text ? " TEXT" : " INT"));
      if (field.is_key) key.push_back(field.name);
    }
    script += "CREATE TABLE " + table + " (" + join(columns, ", ") + ", PRIMARY KEY (" +
              join(key, ", ") + "));";
    for (size_t row = 1; row <= sketch.rows; ++row) {
      Words values;
      for (const Field& field : sketch.fields)
        values.push_back(value_of(style, table, field, row, dice));
      script += "INSERT OR IGNORE INTO " + table + " VALUES (" + join(values, ", ") + ");\n";
    }
  }
  return script + "COMMIT;";
}

std::set<std::string> keys_of(const Style& style) {
  std::set<std::string> keys;
  for (const auto& [table, sketch] : style) {
    for (const Field& field : sketch.fields) {
      if (!field.target.empty())
        keys.insert(lower(replace_all(table + "." + field.name + ">" + field.target, "_", "")));
    }
  }
  return keys;
}

}  // namespace

TEST_CASE("suggest reads many styles of names, and takes no small integer for a key") {
  size_t wanted = 0;
  Words missed;
  Words wrong;
  for (const auto& [name, style] : read_styles()) {
    const Database database(Engine::sqlite);
    database.execute(script_of(style));
    const Suggestions suggestions = suggestions_for(database);
    const std::set<std::string> truth = keys_of(style);
    const std::set<std::string> found = foreign_keys_in(suggestions);
    wanted += truth.size();
    std::ranges::set_difference(truth, found, std::back_inserter(missed));
    std::ranges::set_difference(found, truth, std::back_inserter(wrong));
    check_sound(database, suggestions.text);
  }
  std::cout << "Naming styles: " << wanted - missed.size() << " of " << wanted
            << " foreign keys, from " << wanted - missed.size() + wrong.size() << " proposals\n";
  CHECK(wanted > 50);
  CHECK(missed == Words{"proj.respemp>emp"});  // run together, and with no mark of a key
  CHECK(wrong == Words{});
}

}  // namespace cw::test
