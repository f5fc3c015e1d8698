// Columns with few values, as subclasses or as things of their own.
#include <fmt/core.h>

#include "ak/suggest/study.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr size_t most_classes = 12;
constexpr size_t most_things = 100;
constexpr size_t longest_value = 60;

constexpr std::string_view kind_words =
    "status state type kind class category gender sex role level grade tier stage phase priority "
    "severity mode rank condition flag rating segment";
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

enum class Treatment : std::uint8_t { none, classes, things };

struct Choice {
  Treatment treatment = Treatment::none;
  int confidence = 0;
  std::string reason;
};

struct Spread {
  Table* table = nullptr;
  size_t column = 0;
  Choice choice;
  std::vector<ValueCount> tally;

  Words words() const { return table->own_words(column); }
};

bool is_yes(const rdf::Term& value) {
  return among(lower(value.text), "1 true t y yes");
}

bool is_flag(const std::vector<ValueCount>& tally) {
  return tally.size() == 2 && is_yes(tally[0].value) != is_yes(tally[1].value) &&
         std::ranges::all_of(tally, [](const ValueCount& each) {
           return is_yes(each.value) || among(lower(each.value.text), "0 false f n no");
         });
}

bool are_things_already(const Study& study, const Table& table, size_t column) {
  return study.known.is_under(study.terms.value(table, column), owl::Axiom::Kind::key);
}

// From the sample and the name.
Choice choose(const Study& study, const Table& table, size_t c) {
  const Column& column = table.columns[c];
  const Words words = without(table.own_words(c), "code cd name");
  if (words.empty() || !table.is_attribute(c) || column.has_misfits || column.distinct() < 2 ||
      column.distinct() >= column.filled || column.longest > longest_value ||
      any_among(words, other_words) || are_things_already(study, table, c))
    return {};
  const bool is_text = column.form == db::Type::text;
  const bool is_few = column.distinct() <= most_classes;
  const bool repeats = column.filled >= 2 * column.distinct();
  const bool repeats_much = column.filled >= 20 && column.filled >= 4 * column.distinct();
  const bool may_be_things = is_text && study.terms.has_cells(table) && !column.is_claimed &&
                             (column.distinct() <= most_things || repeats_much);
  const auto is_like = [&](Kind kind) {
    return study.nearest_precedent(kind, table.own_words(c)).second >= 0.9;
  };
  if (column.form == db::Type::boolean) return {Treatment::classes, 70, "It says yes or no."};
  if (!is_text && column.form != db::Type::integer) return {};
  if (may_be_things && is_like(Kind::value_things)) return {Treatment::things, 70};
  if (is_few && (is_like(Kind::value_classes) ||
                 !study.known.values_named(study.terms.value(table, c)).empty()))
    return {Treatment::classes, 70};
  if (is_few && among(words.back(), kind_words) && !(column.is_claimed && words.back() == "state"))
    return {Treatment::classes, (repeats ? 82 : 55) - (is_text ? 0 : 15),
            "It is named as a kind is."};
  if (column.is_whole_numbers) {
    const bool is_bit = column.least == 0 && column.most == 1 && column.filled >= 10;
    return is_bit && !looks_like_key(words) ? Choice{Treatment::classes, 60, "It says yes or no."}
                                            : Choice();
  }
  if (may_be_things && among(words.back(), thing_words))
    return {Treatment::things, repeats ? 78 : 52, "It is named as a thing is."};
  if (column.is_claimed) return {};
  if (is_few && repeats && column.filled >= 6 && (column.distinct() <= 6 || !may_be_things))
    return {Treatment::classes, repeats_much ? 62 : 45};
  return may_be_things && repeats_much && column.distinct() <= most_things
             ? Choice{Treatment::things, 48}
             : Choice();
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

std::string define_class(Terms& terms, const Spread& spread, const rdf::Term& value,
                         std::vector<std::string>& names) {
  const Table& table = *spread.table;
  const Words column = without(spread.words(), "is flag");
  const Words text = split_name(value.text);
  const Words in_full = table.words + spread.words() + (text.empty() ? Words{"other"} : text);
  const bool is_wordy = !text.empty() && glued(text).size() > 2 && !is_digit(text[0][0]);
  Words brief = is_wordy ? text + table.words : in_full;
  if (is_flag(spread.tally)) brief = column + table.words;
  names.push_back(terms.spell(terms.coin({class_name(brief), class_name(in_full)})));
  std::string test =
      fmt::format("[ a owl:Restriction ; owl:onProperty {} ; owl:hasValue {} ]",
                  terms.spell(terms.value(table, spread.column)), terms.spell_literal(value));
  if (terms.has_cells(table)) {
    test = fmt::format("[ a owl:Restriction ; owl:onProperty {} ; owl:someValuesFrom\n    {} ]",
                       terms.spell(terms.column(table, spread.column)), test);
  }
  return fmt::format("{} a owl:Class ; rdfs:subClassOf {} ;\n  owl:equivalentClass {} .\n",
                     names.back(), terms.spell(terms.type(table)), test);
}

void offer_classes(Study& study, const Spread& spread) {
  const Table& table = *spread.table;
  const std::set<rdf::Term> said =
      study.known.values_named(study.terms.value(table, spread.column));
  Suggestion suggestion{.id = study.terms.tag(table, {spread.column}),
                        .kind = Kind::value_classes,
                        .title = fmt::format("{} divides {} into subclasses",
                                             table.label_of({spread.column}), table.label),
                        .evidence = {describe_values(spread)},
                        .confidence = spread.choice.confidence,
                        .relations = {table.index},
                        .subject = study.terms.column(table, spread.column)};
  if (!spread.choice.reason.empty()) suggestion.evidence.push_back(spread.choice.reason);
  if (!is_flag(spread.tally)) suggestion.caution = "A value first seen later will have no class.";
  std::vector<std::string> names;
  for (const auto& [value, rows] : spread.tally) {
    // A value that doesn't fit the column's type would make a class that can have no members.
    const bool fits =
        table.columns[spread.column].form == db::Type::text || !value.datatype.empty();
    if (!said.contains(value) && fits && !trim(value.text).empty() &&
        value.text.size() <= longest_value && (!is_flag(spread.tally) || is_yes(value)))
      suggestion.turtle += define_class(study.terms, spread, value, names);
  }
  if (names.empty()) return;
  suggestion.effect = fmt::format("By that value, rows are members of {}.", listed(names));
  study.add(std::move(suggestion), spread.words());
}

void offer_things(Study& study, const std::vector<const Spread*>& spreads) {
  Terms& terms = study.terms;
  const Spread& first = *spreads[0];
  const Words noun = without(first.words(), "code cd name");
  const std::string iri = terms.coin({class_name(noun), class_name(first.table->words + noun)});
  const std::string type = terms.spell(iri);
  const std::string key =
      spreads.size() == 1 ? terms.spell(terms.value(*first.table, first.column))
                          : terms.spell(terms.coin(
                                {property_name(split_name(owl::local_name(iri)) + Words{"name"})}));
  Suggestion suggestion{
      .id = terms.tag(*first.table, {first.column}),
      .kind = Kind::value_things,
      .effect = fmt::format("Cells with one value become one {}, named <@{}/VALUE>. So will those "
                            "of values first seen later.",
                            type, owl::local_name(iri)),
      .caution = "Two things that are spelled alike will be one, and two spellings two things.",
      .confidence = first.choice.confidence + (spreads.size() > 1 ? 8 : 0),
      .turtle = fmt::format("{} a owl:Class ; owl:hasKey ( {} ) .\n", type, key),
      .subject = terms.column(*first.table, first.column)};
  if (spreads.size() > 1) suggestion.turtle += key + " a owl:DatatypeProperty .\n";
  std::vector<std::string> labels;
  for (const Spread* spread : spreads) {
    Table& table = *spread->table;
    labels.push_back(table.label_of({spread->column}));
    suggestion.evidence.push_back(describe_values(*spread));
    suggestion.relations.push_back(table.index);
    suggestion.turtle +=
        fmt::format("{} rdfs:range {} .\n", terms.spell(terms.column(table, spread->column)), type);
    if (spreads.size() > 1) {
      suggestion.turtle += fmt::format("{} rdfs:subPropertyOf {} .\n",
                                       terms.spell(terms.value(table, spread->column)), key);
    }
    table.columns[spread->column].is_claimed = true;
  }
  if (!first.choice.reason.empty()) suggestion.evidence.push_back(first.choice.reason);
  suggestion.title = fmt::format("The values of {} are things of their own", listed(labels));
  study.add(std::move(suggestion), first.words());
}

// Columns of one name that share values hold the same things.
bool hold_the_same(const Spread& a, const Spread& b) {
  const Column& first = a.table->columns[a.column];
  const Column& second = b.table->columns[b.column];
  const auto shared = static_cast<size_t>(
      std::ranges::count_if(first.sorted, [&](Hash value) { return second.has(value); }));
  return a.table->source == b.table->source && a.words() == b.words() &&
         2 * shared >= std::min(first.distinct(), second.distinct());
}

void note_precedents(Study& study, const Table& table) {
  for (const size_t c : table.sampled) {
    if (are_things_already(study, table, c))
      study.precedents.push_back({Kind::value_things, table.label_of({c}), table.own_words(c)});
    if (!study.known.values_named(study.terms.value(table, c)).empty())
      study.precedents.push_back({Kind::value_classes, table.label_of({c}), table.own_words(c)});
  }
}

}  // namespace

void find_few_values(Study& study) {
  for (const Table& table : study.tables) note_precedents(study, table);
  std::vector<Spread> things;
  for (Table& table : study.tables) {
    for (const size_t c : table.sampled) {
      Spread spread{&table, c, choose(study, table, c)};
      if (spread.choice.treatment == Treatment::none) continue;
      const bool is_classes = spread.choice.treatment == Treatment::classes;
      spread.tally = study.measures.tally(table, c, is_classes ? most_classes : most_things);
      if (is_classes) {
        offer_classes(study, spread);
      } else {
        things.push_back(std::move(spread));
      }
    }
  }
  std::vector<std::vector<const Spread*>> groups;
  for (const Spread& spread : things) {
    const auto group = std::ranges::find_if(
        groups, [&](const auto& members) { return hold_the_same(*members[0], spread); });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(&spread);
  }
  for (const auto& group : groups) offer_things(study, group);
}

}  // namespace cw::suggest
