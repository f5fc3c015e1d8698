#include "ak/suggest/patterns/few_values.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr size_t most_classes = 12;
constexpr size_t most_things = 100;

constexpr std::string_view kind_words =
    "status state type kind class category gender sex role grade tier stage phase priority "
    "severity "
    "mode flag segment";
// As numbers, these are quantities.
constexpr std::string_view graded_words = "level rank condition rating title size";
constexpr std::string_view thing_words =
    "editor publisher brand make manufacturer maker vendor supplier company employer department "
    "dept division team country nation nationality city town region language lang currency colour "
    "color genre author composer artist owner location site warehouse carrier school model "
    "industry";
// These repeat without being a choice among a few, or are not for printing.
constexpr std::string_view other_words =
    "password passwd pwd secret token hash salt pin description desc comment note remark text body "
    "phone fax email url path address zip postal postcode firstname lastname fname lname surname "
    "first last middle date time";

bool are_things_already(const Study& study, const Table& table, size_t column) {
  return study.known.is_under(study.terms.value(table, column), owl::Axiom::Kind::key);
}

// What the sample shows of a column, and what its cells allow.
struct Signs {
  bool is_few = false;
  bool repeats = false;
  bool repeats_much = false;
  bool may_be_things = false;
};

Choice by_precedent(const Study& study, const Table& table, size_t c, const Signs& signs) {
  const auto is_like = [&](Kind kind) {
    return study.nearest_precedent(kind, table.own_words(c)).second >= 0.9;
  };
  if (signs.may_be_things && is_like(Kind::value_things)) return {Treatment::things, 78};
  const bool is_begun = !study.known.values_named(study.terms.value(table, c)).empty();
  if (signs.is_few && (is_begun || is_like(Kind::value_classes))) return {Treatment::classes, 82};
  return {};
}

Choice by_name(const Column& column, const std::string& noun, const Signs& signs) {
  const bool is_text = column.form == db::Type::text;
  // A claimed "state" is part of an address.
  const bool is_kind = among(noun, kind_words) || (is_text && among(noun, graded_words));
  if (signs.is_few && is_kind && !column.is_claimed) {
    return {Treatment::classes, (signs.repeats ? 82 : 55) - (is_text ? 0 : 15),
            "It is named as a kind is."};
  }
  if (signs.may_be_things && among(noun, thing_words) && (signs.repeats || column.filled < 20))
    return {Treatment::things, signs.repeats ? 78 : 52, "It is named as a thing is."};
  return {};
}

Choice by_values(const Column& column, const Words& words, const Signs& signs) {
  if (column.is_whole_numbers) {
    const bool is_bit = column.least == 0 && column.most == 1 && column.filled >= 6;
    return is_bit && !looks_like_key(words) ? Choice{Treatment::classes, 60, "It says yes or no."}
                                            : Choice();
  }
  if (column.is_claimed || words.back() == "name") return {};
  if (signs.is_few && signs.repeats && column.filled >= 6 &&
      (column.distinct() <= 6 || !signs.may_be_things))
    return {Treatment::classes, signs.repeats_much ? 62 : 45};
  const bool are_things =
      signs.may_be_things && signs.repeats_much && column.distinct() <= most_things;
  return are_things ? Choice{Treatment::things, 48} : Choice();
}

Choice choose(const Study& study, const Table& table, size_t c) {
  const Column& column = table.columns[c];
  const Words words = without(table.own_words(c), "code cd name");
  if (words.empty() || !table.is_attribute(c) || column.filled == 0 ||
      column.longest > longest_value || any_among(words, other_words) ||
      are_things_already(study, table, c))
    return {};
  const bool is_text = column.form == db::Type::text;
  const Signs signs{column.distinct() <= most_classes, column.filled >= 2 * column.distinct(),
                    column.filled >= 20 && column.filled >= 4 * column.distinct(),
                    is_text && !column.is_whole_numbers && !column.has_misfits &&
                        !column.is_claimed && study.terms.has_cells(table) &&
                        table.definition->columns[c].type == db::Type::text};
  const bool varies = column.distinct() > 1 && column.distinct() < column.filled;
  if (varies && column.form == db::Type::boolean)
    return {Treatment::classes, 70, "It says yes or no."};
  if (varies && (is_text || column.form == db::Type::integer)) {
    for (const Choice& choice :
         {by_precedent(study, table, c, signs), by_name(column, words.back(), signs),
          by_values(column, table.own_words(c), signs)}) {
      if (choice.treatment != Treatment::none) return choice;
    }
  }
  return signs.may_be_things && among(words.back(), thing_words) ? Choice{Treatment::joins_things}
                                                                 : Choice();
}

void note_known_value_classes(Study& study, const Table& table) {
  for (const size_t c : table.sampled) {
    if (are_things_already(study, table, c))
      study.precedents.push_back({Kind::value_things, table.label_of({c}), table.own_words(c)});
    if (!study.known.values_named(study.terms.value(table, c)).empty())
      study.precedents.push_back({Kind::value_classes, table.label_of({c}), table.own_words(c)});
  }
}

}  // namespace

Words Spread::noun() const {
  const Words all = without(words(), "code cd name");
  return among(all.back(), thing_words) ? Words{all.back()} : all;
}

std::string describe_values(const Spread& spread) {
  constexpr size_t most_shown = 4;
  const Column& column = spread.table->columns[spread.column];
  const std::string label = spread.table->label_of({spread.column});
  if (spread.tally.empty()) {
    return fmt::format("{} has {} in the {} sampled.", label, counted(column.distinct(), "value"),
                       counted(column.filled, "row"));
  }
  size_t rows = 0;
  std::vector<std::string> shown;
  for (const auto& [value, count] : spread.tally) {
    rows += count;
    if (shown.size() < most_shown && value.text.size() <= longest_value)
      shown.push_back(fmt::format("{} ({})", enclose(value.text), count));
  }
  if (spread.tally.size() > shown.size())
    shown.push_back(counted(spread.tally.size() - shown.size(), "other"));
  return fmt::format("{} has {} in {}: {}.", label, counted(spread.tally.size(), "value"),
                     counted(rows, "row"), listed(shown));
}

void find_few_values(Study& study) {
  for (const Table& table : study.tables) note_known_value_classes(study, table);
  std::vector<Spread> things;
  for (Table& table : study.tables) {
    for (const size_t c : table.sampled) {
      Spread spread{&table, c, choose(study, table, c)};
      if (spread.choice.treatment == Treatment::none) continue;
      const bool is_classes = spread.choice.treatment == Treatment::classes;
      spread.tally =
          study.measures.tally(table, c, is_classes ? most_classes : most_things, !is_classes);
      if (is_classes) {
        offer_classes(study, spread);
      } else {
        things.push_back(std::move(spread));
      }
    }
  }
  offer_things(study, things);
}

}  // namespace cw::suggest
