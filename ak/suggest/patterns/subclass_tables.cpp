// Tables whose key refers to another table's, which often makes them a subclass of it.
#include <fmt/core.h>

#include "ak/suggest/study.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

// "famous-author" is named as a kind of author, and "authors-agent" as a kind of agent.
std::pair<int, std::string> judge_names(const Table& child, const Table& parent) {
  const std::string own = glued(child.words);
  const std::string other = glued(parent.words);
  if (own != other && own.ends_with(other))
    return {82, fmt::format("Its name is that of a kind of {}.", spaced(parent.words))};
  if (own.starts_with(other)) {
    return {38, fmt::format("But its name is that of something which each {} has.",
                            spaced(parent.words))};
  }
  const bool is_general =
      among(parent.words.back(), "person party entity item product account vehicle document asset");
  if (is_general) return {72, fmt::format("{} has the name of a general class.", parent.label)};
  return {55, "The names don't tell whether it is a kind of that or a part of it."};
}

// "electric_bike" is more like "cargo_bike" than "bike_lock" is.
Words cues_of(const Table& child, const Table& parent) {
  return without(child.words, spaced(parent.words)) +
         Words{glued(parent.words), std::to_string(judge_names(child, parent).first)};
}

bool is_above(const std::vector<Table>& tables, size_t upper, size_t lower) {
  for (std::optional<size_t> at = lower; at; at = tables[*at].parent) {
    if (*at == upper) return true;
  }
  return false;
}

bool shares_key(const Table& child, const Table& parent, const Reference& reference) {
  // A view with a row for each of the parent's is only more to say about them.
  if (child.is_view() && child.is_whole && parent.is_whole && child.rows >= parent.rows)
    return false;
  return !reference.dangles && child.index != parent.index && !parent.sampled.empty() &&
         std::ranges::is_permutation(reference.link.columns, child.key) &&
         std::ranges::is_permutation(reference.link.target_columns, parent.key);
}

bool is_said(const Study& study, const Table& child, const Table& parent,
             const mapping::Link& link) {
  return study.known.above(study.terms.type(child)).contains(study.terms.type(parent)) ||
         study.known.above(study.terms.link(child, link)).contains(study.terms.same(parent));
}

// The direct view has no identity property, so there the two tables get one key.
std::string statements(Terms& terms, const Table& child, const Table& parent,
                       const mapping::Link& link) {
  std::string turtle = fmt::format("{} rdfs:subClassOf {} .\n", terms.spell(terms.type(child)),
                                   terms.spell(terms.type(parent)));
  const auto put_below = [&](const std::string& lower, const std::string& upper) {
    turtle += fmt::format("{} rdfs:subPropertyOf {} .\n", terms.spell(lower), terms.spell(upper));
  };
  if (terms.has_cells(child)) {
    put_below(terms.link(child, link), terms.same(parent));
    return turtle;
  }
  for (size_t i = 0; i < link.columns.size(); ++i)
    put_below(terms.value(child, link.columns[i]), terms.value(parent, link.target_columns[i]));
  return turtle;
}

void offer_subclass(Study& study, Table& child, const Table& parent, const Reference& reference) {
  const auto [confidence, verdict] = judge_names(child, parent);
  Suggestion suggestion{
      .id = study.terms.tag(child),
      .kind = Kind::subclass_table,
      .title = fmt::format("{} is a subclass of {}", child.label, parent.label),
      .evidence = {fmt::format("Its key, {}, refers to the key of {}.", child.label_of(child.key),
                               parent.label),
                   verdict},
      .effect = fmt::format("A row of {} and its row of {} become one thing, with the IRI of the "
                            "latter and the values of both.",
                            child.label, parent.label),
      .caution =
          "This pattern can mislead. A table of authors' agents, keyed by the author, has "
          "the same shape, and an agent is not an author. Keep it only if each row is the "
          "very thing that it refers to.",
      .confidence = confidence,
      .relations = {child.index, parent.index},
      .turtle = statements(study.terms, child, parent, reference.link),
      .needs = reference.needs + child.key_needs + parent.key_needs};
  if (child.is_whole && parent.is_whole && child.rows > 0) {
    suggestion.evidence.push_back(
        fmt::format("It has {} to the other's {}.", counted(child.rows, "row"), parent.rows));
    if (child.rows == parent.rows) suggestion.confidence -= 10;
  }
  if (child.is_view()) suggestion.confidence -= 10;
  study.add(std::move(suggestion), cues_of(child, parent));
}

}  // namespace

void find_subclass_tables(Study& study) {
  // What is said comes first, since a table can merge with only one parent, and in no ring.
  for (const bool said : {true, false}) {
    for (Table& child : study.tables) {
      for (const Reference& reference : child.references) {
        const Table& parent = study.tables[reference.link.target];
        if (child.parent || child.sampled.empty() || !shares_key(child, parent, reference) ||
            is_above(study.tables, child.index, parent.index) ||
            is_said(study, child, parent, reference.link) != said)
          continue;
        child.parent = parent.index;
        child.is_kind_of_parent = said || judge_names(child, parent).first > 55;
        if (said) {
          study.precedents.push_back({Kind::subclass_table, child.label, cues_of(child, parent)});
        } else {
          offer_subclass(study, child, parent, reference);
        }
      }
    }
  }
}

}  // namespace cw::suggest
