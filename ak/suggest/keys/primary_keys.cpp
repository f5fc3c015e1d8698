// Primary keys for the tables and views that have none.
#include <fmt/core.h>

#include "ak/suggest/keys/key_names.hpp"
#include "ak/suggest/study.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

// With fewer rows, almost any column is unique by chance.
constexpr size_t telling_rows = 10;
constexpr int beyond_combinations = 85;  // no guess of several columns is so sure
constexpr size_t most_parts = 8;
constexpr size_t most_full_tests = 4;

struct Guess {
  db::Key key;
  int confidence = 0;
  std::string reason;
};

class Guesser {
 public:
  Guesser(const std::vector<Table>& tables, const Table& table) : tables_(tables), table_(table) {
    for (const size_t c : table.sampled) {
      const Column& column = table.columns[c];
      const bool is_countable = column.form != db::Type::real && column.form != db::Type::decimal;
      if (column.filled == table.rows && column.longest <= 100 && !column.has_misfits &&
          column.form != db::Type::boolean && (is_countable || looks_like_key(column.words)))
        usable_.push_back(c);
    }
  }

  // The likeliest first.
  std::vector<Guess> guesses(bool combines) {
    for (const db::Key& key : table_.unique_keys) {
      if (table_.definition->is_never_null(key))
        guesses_.push_back({key, 96, "It is declared unique and never NULL."});
    }
    for (const size_t c : usable_) guess_column(c);
    if (combines) guess_combinations();
    std::ranges::stable_sort(guesses_, std::greater(), &Guess::confidence);
    return std::move(guesses_);
  }

 private:
  bool points_elsewhere(size_t column) const {
    return table_.refers_by(column) || std::ranges::any_of(tables_, [&](const Table& other) {
             return other.index != table_.index && other.source == table_.source &&
                    !other.is_view() && names_table(table_.columns[column].words, other) >= 0.8;
           });
  }

  bool is_key_like(size_t column) const {
    return looks_like_key(table_.columns[column].words) || points_elsewhere(column);
  }

  void guess_column(size_t c) {
    const Column& column = table_.columns[c];
    if (column.distinct() != table_.rows) return;
    const bool is_first = c == table_.sampled[0];
    const bool is_telling = table_.rows >= telling_rows;
    const Stem stem = stems_of(column.words).back();
    const auto add = [&](int confidence, const char* reason) {
      guesses_.push_back({{c}, confidence + (is_first ? 2 : 0), reason});
    };
    if (stem.is_marked && stem.words.empty()) {
      add(among(column.words.back(), "id pk") ? 93 : 88, "It is named as keys are.");
    } else if (stem.is_marked && names_table(column.words, table_) >= 0.6 && !points_elsewhere(c)) {
      add(92, "It is named as the key of this table would be.");
    } else if (table_.is_unique({c})) {
      add(80, "It is declared unique.");
    } else if (is_key_like(c) && !points_elsewhere(c) && (is_first || is_telling)) {
      add(is_first ? 78 : 62, "It is named as keys are.");
    } else if (is_first && is_key_like(c)) {
      // Above a pair of columns only when there are enough rows to show that one will do.
      add(is_telling ? 72 : 50, "It comes first, and is named as keys are.");
    } else if (is_first && table_.rows > 1 && !table_.columns[c].is_echo) {
      add(is_telling ? 52 : 35, "It is the first column, though its name says nothing of a key.");
    }
  }

  void guess_combinations() {
    db::Key parts;
    for (const size_t c : usable_) {
      const bool is_leading = std::ranges::find(table_.sampled, c) - table_.sampled.begin() < 3;
      const db::Type form = table_.columns[c].form;
      const bool is_ordinal = form == db::Type::date || form == db::Type::timestamp ||
                              any_among(table_.columns[c].words,
                                        "line seq sequence position pos version year month day");
      if (parts.size() < most_parts && (is_key_like(c) || is_ordinal || is_leading))
        parts.push_back(c);
      if (is_key_like(c) || is_ordinal) likely_parts_.push_back(c);
    }
    for (size_t a = 0; a < parts.size(); ++a) {
      for (size_t b = a + 1; b < parts.size(); ++b) {
        if (guess_together({parts[a], parts[b]})) continue;
        for (size_t c = b + 1; c < parts.size(); ++c)
          guess_together({parts[a], parts[b], parts[c]});
      }
    }
  }

  // Returns whether they are unique.
  bool guess_together(const db::Key& key) {
    if (!Measures::in_sample(table_, key).is_unique()) return false;
    const bool are_likely =
        std::ranges::all_of(key, [&](size_t c) { return contains(likely_parts_, c); });
    const bool are_leading = std::equal(key.begin(), key.end(), table_.sampled.begin());
    const bool are_all = key.size() == table_.sampled.size();
    const bool is_telling = table_.rows >= telling_rows;
    const bool one_will_do = std::ranges::any_of(
        key, [&](size_t c) { return table_.columns[c].distinct() == table_.rows; });
    if (one_will_do ? !are_likely || !are_leading || (is_telling && !are_all)
                    : !are_likely && !(are_leading && is_telling))
      return true;
    const int confidence = (are_likely ? 64 : 45) + (are_leading ? 6 : 0) +
                           (are_all && are_likely ? 12 : 0) - (key.size() > 2 ? 8 : 0);
    guesses_.push_back({key, confidence,
                        are_likely ? "Each is named as a part of a key would be."
                                   : "They are the first columns."});
    return true;
  }

  const std::vector<Table>& tables_;
  const Table& table_;
  db::Key usable_;
  db::Key likely_parts_;
  std::vector<Guess> guesses_;
};

void offer_key(Study& study, Table& table, const Guess& guess) {
  const KeyValues& values = study.measures.values(table, guess.key);
  const std::vector<std::string> names = table.definition->names_of(guess.key);
  Suggestion suggestion{
      .id = study.terms.tag(table),
      .kind = Kind::primary_key,
      .title = fmt::format("{} is identified by {}", table.label, listed(names)),
      .evidence = {guess.reason,
                   values.rows == 0
                       ? "There are no rows to test it on."
                       : fmt::format("The key is filled and unique in {}.", values.extent())},
      .effect = "The rows get lasting IRIs, so that they can be linked to and looked up.",
      .confidence = guess.confidence + (values.rows >= telling_rows ? 3 : -10),
      .relations = {table.index},
      .turtle = study.terms.key_statement(table, "primaryKey", guess.key)};
  if (suggestion.confidence < 80)
    suggestion.caution = "If two rows ever share these values, they will show as one.";
  if (!values.is_whole) admit_part(suggestion);
  table.key = guess.key;
  table.key_needs = {study.add(std::move(suggestion), words_of(join(names, " ")))};
}

std::optional<Guess> first_that_holds(Study& study, const Table& table,
                                      std::vector<Guess> guesses) {
  if (!table.is_whole) guesses.resize(std::min(guesses.size(), most_full_tests));
  for (const Guess& guess : guesses) {
    if (study.measures.values(table, guess.key).is_filled() &&
        study.measures.is_unique(table, guess.key))
      return guess;
  }
  return std::nullopt;
}

}  // namespace

void find_primary_keys(Study& study) {
  for (Table& table : study.tables) {
    if (table.sampled.empty() || !table.key.empty()) continue;
    std::optional<Guess> guess =
        first_that_holds(study, table, Guesser(study.tables, table).guesses(false));
    if (!guess || guess->confidence < beyond_combinations)
      guess = first_that_holds(study, table, Guesser(study.tables, table).guesses(true));
    if (guess) offer_key(study, table, *guess);
  }
}

}  // namespace cw::suggest
