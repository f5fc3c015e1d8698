// Foreign keys that the database doesn't declare: the candidates that the data bears out.
#include <fmt/core.h>

#include <utility>

#include "ak/suggest/keys/candidates.hpp"
#include "ak/suggest/study.hpp"
#include "drivers/base/text.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::suggest {
namespace {

constexpr size_t most_tested = 6;  // for one column
constexpr double plain_name = 0.8;

struct Tested {
  Candidate candidate;
  Containment fit;
  double coverage = 0;  // the share of the target's rows that are referred to

  bool dangles() const { return fit.is_decisive && fit.found < fit.tested; }
  double score() const {
    return candidate.hint.strength + 0.04 * coverage - (dangles() ? 0.05 : 0);
  }
};

// A column of a hierarchy does not hold its own row's key, as a copy of that key would.
bool copies_own_key(const Table& table, const mapping::Link& link) {
  if (link.target != table.index) return false;
  const Column& from = table.columns[link.columns[0]];
  const Column& to = table.columns[link.target_columns[0]];
  size_t same = 0;
  for (size_t row = 0; row < table.rows; ++row) same += from.values[row] == to.values[row] ? 1 : 0;
  return same > 1 && 2 * same > from.filled;
}

// Many rows that all keep to the lowest few keys hold a quantity or a code, more likely.
bool keeps_to_low_numbers(const Table& child, const Table& parent, const mapping::Link& link) {
  const Column& from = child.columns[link.columns[0]];
  const Column& to = parent.columns[link.target_columns[0]];
  return from.is_whole_numbers && from.filled >= 30 && from.distinct() > 1 && from.most <= 10 &&
         std::cmp_less_equal(from.most, from.distinct()) && to.distinct() > 5 * from.distinct() &&
         !looks_like_key(from.words);
}

// Whether rows of `from` are already rows of `to`, so that a key the other way would close a ring.
bool leads_to(const std::vector<Table>& tables, size_t from, size_t to) {
  std::set<size_t> seen{from};
  for (std::vector<size_t> pending{from}; !pending.empty();) {
    const Table& table = tables[pending.back()];
    pending.pop_back();
    for (const Reference& reference : table.references) {
      if (std::ranges::is_permutation(reference.link.columns, table.key) &&
          seen.insert(reference.link.target).second)
        pending.push_back(reference.link.target);
    }
  }
  return seen.contains(to);
}

std::optional<Tested> test(Study& study, const Table& child, const Candidate& candidate) {
  const mapping::Link& link = candidate.link;
  const Table& parent = study.tables[link.target];
  const double strength = candidate.hint.strength;
  if (copies_own_key(child, link) || (std::ranges::is_permutation(link.columns, child.key) &&
                                      leads_to(study.tables, parent.index, child.index)))
    return std::nullopt;
  if (strength < 0.7 && keeps_to_low_numbers(child, parent, link)) return std::nullopt;
  const Containment fit = study.measures.containment(child, link);
  // The less the names say, the more the values must.
  bool holds = fit.found == fit.tested && (fit.tested > 0 || strength >= 0.7);
  if (!holds && strength >= 0.7) {
    const bool sees_all = fit.is_decisive && parent.definition->filter.empty();
    const bool misses_one = fit.found + 1 == fit.tested && fit.found >= 2;
    holds = sees_all ? fit.share() >= 0.9 || (misses_one && strength >= 0.75)
                     : fit.found > 0 && strength >= plain_name;
  }
  if (!holds || (!parent.is_unique(link.target_columns) &&
                 (fit.tested == 0 || !study.measures.is_unique(parent, link.target_columns))))
    return std::nullopt;
  const size_t keys = study.measures.values(parent, link.target_columns).distinct;
  if (strength == faint && 10 * fit.found < 9 * keys) return std::nullopt;
  return Tested{
      candidate, fit,
      std::min(1.0, static_cast<double>(fit.found) / std::max(1.0, static_cast<double>(keys)))};
}

std::string what_was_found(const Containment& fit, const Table& parent) {
  if (fit.tested == 0) return "There are no values to test it on.";
  const std::string values = counted(fit.tested, "value") + (fit.is_whole ? "" : " tested");
  if (fit.found < fit.tested) {
    return fmt::format("{} of its {} are in {}{}.", fit.found, values,
                       fit.is_decisive ? "" : "the rows read from ", parent.label);
  }
  return fit.tested == 1 ? fmt::format("Its one value is in {}.", parent.label)
                         : fmt::format("Each of its {} is in {}.", values, parent.label);
}

std::string declaration(Terms& terms, const Table& child, const Table& parent,
                        const mapping::Link& link) {
  const db::TableName& id = parent.definition->id;
  const bool is_beside = id.schema == child.definition->id.schema;
  const std::string text = fmt::format(
      "({}) REFERENCES {}{} ({})", mapping::spell_names(child.definition->names_of(link.columns)),
      is_beside ? "" : mapping::spell_names({id.schema}) + ".", mapping::spell_names({id.name}),
      mapping::spell_names(parent.definition->names_of(link.target_columns)));
  std::string turtle =
      fmt::format("{} cw:foreignKey {} .\n", terms.spell(terms.type(child)), Terms::string(text));
  if (link.target_columns != parent.key && !parent.definition->is_unique(link.target_columns))
    turtle += terms.key_statement(parent, "uniqueKey", link.target_columns);
  return turtle;
}

int confidence_of(const Tested& best) {
  const double evidence = std::min(1.0, static_cast<double>(best.fit.found) / 10);
  const int confidence =
      static_cast<int>(28 + 62 * best.candidate.hint.strength + 7 * evidence + 4 * best.coverage);
  return confidence - (best.fit.tested == 0 ? 12 : 0) - (best.dangles() ? 15 : 0);
}

void offer_reference(Study& study, Table& child, const Tested& best,
                     const std::vector<std::string>& rivals) {
  const mapping::Link& link = best.candidate.link;
  Table& parent = study.tables[link.target];
  Suggestion suggestion{
      .id = study.terms.tag(child, link.columns),
      .kind = Kind::foreign_key,
      .title = fmt::format("{} refers to {}", child.label_of(link.columns),
                           parent.label_of(link.target_columns)),
      .evidence = {best.candidate.hint.reason, what_was_found(best.fit, parent)},
      .effect = fmt::format("Rows of {} link to rows of {} by {}.", child.label, parent.label,
                            study.terms.spell(study.terms.link(child, link))),
      .confidence = confidence_of(best) - (rivals.empty() ? 0 : 15) - (child.is_view() ? 12 : 0),
      .relations = {child.index, parent.index},
      .turtle = declaration(study.terms, child, parent, link),
      .needs = parent.key_needs,
      .subject = study.terms.column(child, link.columns[0])};
  std::vector<std::string> cautions;
  if (!rivals.empty()) cautions.push_back(fmt::format("It would fit {} as well.", listed(rivals)));
  if (best.candidate.hint.strength < 0.7 && parent.columns[link.target_columns[0]].is_whole_numbers)
    cautions.emplace_back("Small numbers fit inside any key, so this rests on the name.");
  const bool is_held = best.dangles() && !study.allows_dangling;
  if (best.dangles()) {
    cautions.push_back(fmt::format("The other values lead to no row{}, which check {} report.",
                                   parent.definition->filter.empty() ? "" : " that is shown",
                                   parent.definition->filter.empty() ? "would" : "may"));
  }
  if (is_held)
    cautions.emplace_back("So it is left as a comment: take off the #, or give --allow-dangling.");
  suggestion.caution = join(cautions, " ");
  if (!best.fit.is_whole || (!best.fit.is_decisive && best.fit.found < best.fit.tested))
    admit_part(suggestion);
  if (is_held) hold_back(suggestion);

  const Words cues = words_of(join(child.definition->names_of(link.columns), " ")) + parent.words;
  const std::string id = study.add(std::move(suggestion), cues);
  for (const size_t c : link.columns) child.columns[c].is_claimed = true;
  if (is_held) return;
  child.references.push_back({link, {id}, best.dangles()});
  if (!parent.is_unique(link.target_columns)) parent.unique_keys.push_back(link.target_columns);
}

void choose(Study& study, Table& child, const std::vector<Candidate>& candidates) {
  std::vector<Tested> passed;
  for (size_t i = 0; i < std::min(candidates.size(), most_tested); ++i) {
    // A column that plainly names one table does not refer to another that it merely fits.
    const double best = candidates[0].hint.strength;
    if (candidates[i].hint.strength < best - (best >= 0.85 ? 0.2 : 0.3) ||
        (!passed.empty() && candidates[i].hint.strength < passed[0].score() - 0.05))
      break;
    if (std::optional<Tested> tested = test(study, child, candidates[i]))
      passed.push_back(std::move(*tested));
  }
  if (passed.empty()) return;
  std::ranges::stable_sort(passed, std::greater(), &Tested::score);
  std::vector<std::string> rivals;
  for (const Tested& other : std::span(passed).subspan(1)) {
    if (other.candidate.hint.strength > passed[0].candidate.hint.strength - 0.01)
      rivals.push_back(study.tables[other.candidate.link.target].label);
  }
  offer_reference(study, child, passed[0], rivals);
}

bool is_declared(const Table& table, const db::Key& columns) {
  const auto covers = [&](const db::Key& key) {
    return std::ranges::all_of(columns, [&](size_t c) { return contains(key, c); });
  };
  return std::ranges::any_of(table.references,
                             [&](const auto& r) { return covers(r.link.columns); }) ||
         std::ranges::any_of(table.definition->foreign_keys,
                             [&](const db::ForeignKey& key) { return covers(key.columns); });
}

}  // namespace

void find_foreign_keys(Study& study) {
  const Candidates candidates(study.tables);
  for (Table& table : study.tables) {
    for (const size_t column : table.sampled) {
      if (!table.refers_by(column)) choose(study, table, candidates.of_column(table, column));
    }
  }
  for (Table& table : study.tables) {
    for (const Candidate& candidate : candidates.of_several_columns(table)) {
      // Two links side by side may happen to be paired as a link table pairs them.
      const db::Key& columns = candidate.link.columns;
      const bool adds_nothing =
          std::ranges::all_of(columns, [&](size_t c) { return table.refers_by(c); });
      if (is_declared(table, columns) || (adds_nothing && (table.is_view() || table.rows < 20)))
        continue;
      choose(study, table, {candidate});
    }
  }
}

}  // namespace cw::suggest
