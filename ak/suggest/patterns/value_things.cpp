// An individual for each value of a column, or of several columns that hold the same things.
#include <fmt/core.h>

#include "ak/suggest/patterns/few_values.hpp"

namespace cw::suggest {
namespace {

constexpr size_t most_described = 3;

void offer_things(Study& study, const std::vector<const Spread*>& spreads) {
  Terms& terms = study.terms;
  const Spread& first = *spreads[0];
  const Words noun = first.noun();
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
    if (labels.size() <= most_described) suggestion.evidence.push_back(describe_values(*spread));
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
  suggestion.title = fmt::format("The values of {} are things of their own", listed(labels, 4));
  study.add(std::move(suggestion), first.words());
}

bool hold_the_same(const Spread& a, const Spread& b) {
  const Column& first = a.table->columns[a.column];
  const Column& second = b.table->columns[b.column];
  const auto shared = static_cast<size_t>(
      std::ranges::count_if(first.sorted, [&](Hash value) { return second.has(value); }));
  return a.table->source == b.table->source && a.noun() == b.noun() &&
         2 * shared >= std::min(first.distinct(), second.distinct());
}

}  // namespace

void offer_things(Study& study, const std::vector<Spread>& spreads) {
  std::vector<std::vector<const Spread*>> groups;
  for (const Treatment treatment : {Treatment::things, Treatment::joins_things}) {
    for (const Spread& spread : spreads) {
      if (spread.choice.treatment != treatment) continue;
      const auto group = std::ranges::find_if(
          groups, [&](const auto& members) { return hold_the_same(*members[0], spread); });
      if (group != groups.end()) {
        group->push_back(&spread);
      } else if (treatment == Treatment::things) {
        groups.push_back({&spread});
      }
    }
  }
  for (const auto& group : groups) offer_things(study, group);
}

}  // namespace cw::suggest
