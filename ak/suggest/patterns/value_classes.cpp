// A subclass for each value of a column.
#include <fmt/core.h>

#include "ak/suggest/patterns/few_values.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

bool is_yes(const rdf::Term& value) {
  return among(lower(value.text), "1 true t y yes");
}

bool is_flag(const std::vector<ValueCount>& tally) {
  return tally.size() == 2 && is_yes(tally[0].value) != is_yes(tally[1].value) &&
         std::ranges::all_of(tally, [](const ValueCount& each) {
           return is_yes(each.value) || among(lower(each.value.text), "0 false f n no");
         });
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

}  // namespace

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

}  // namespace cw::suggest
