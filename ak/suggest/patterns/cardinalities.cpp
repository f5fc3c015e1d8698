// Limits that all the data meets and the database doesn't enforce. Having only the data to go by,
// they are never offered for a part of it.
#include <fmt/core.h>

#include <cmath>

#include "ak/suggest/patterns/links.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr size_t fewest_rows = 3;
constexpr size_t telling_rows = 20;
constexpr std::string_view may_be_chance = "It may hold only by chance.";
constexpr std::string_view for_check =
    "From now on, check names the rows that break it. It adds no triple, as a warning will say.";

constexpr std::string_view as_key =
    "It counts as a unique key, and check names the rows that break it.";

// Grows with the rows that bear a limit out.
int confidence_from(size_t rows, int least) {
  return least + static_cast<int>(std::min(36.0, 12 * std::log10(static_cast<double>(rows))));
}

std::string restriction(Terms& terms, const Table& table, const owl::Role& role,
                        std::string_view bound, size_t count) {
  return fmt::format(
      "{} rdfs:subClassOf [ a owl:Restriction ;\n"
      "  owl:onProperty {} ; owl:{}Cardinality {} ] .\n",
      terms.spell(terms.type(table)), terms.spell(role), bound, count);
}

// The limits on one link, in both directions.
class LinkLimits {
 public:
  LinkLimits(Study& study, const Table& table, const Reference& reference)
      : study_(study),
        table_(table),
        target_(study.tables[reference.link.target]),
        reference_(reference),
        link_(reference.link),
        forth_{study.terms.link(table, reference.link)},
        cues_(table.words + target_.words) {}

  void note_precedent() {
    const Known& known = study_.known;
    if (known.has_minimum(forth_) || known.has_minimum(forth_.inverted()) ||
        known.has_maximum(forth_.inverted()))
      study_.precedents.push_back({Kind::cardinality, table_.label_of(link_.columns), cues_});
  }

  void find() {
    if (table_.rows < fewest_rows || target_.sampled.empty() || reference_.dangles) return;
    const KeyValues& values = study_.measures.values(table_, link_.columns);
    const KeyValues& keys = study_.measures.values(target_, link_.target_columns);
    if (!values.is_whole || !keys.is_whole) return;
    // Keys that dangle, or are spelled in two ways, would upset the counts.
    if (Measures::compare(values, keys).found < values.distinct) return;
    find_required(values);
    find_minimum(values, keys);
    if (!study_.known.has_maximum(forth_.inverted()) && !table_.is_unique(link_.columns))
      find_maximum(values);
  }

 private:
  void offer(const char* bound, std::string title, std::string evidence, int confidence,
             std::string turtle, std::string_view effect = for_check) {
    study_.add({.id = study_.terms.tag(table_, link_.columns) + ":" + bound,
                .kind = Kind::cardinality,
                .title = std::move(title),
                .evidence = {std::move(evidence)},
                .effect = std::string(effect),
                .caution = std::string(may_be_chance),
                .confidence = confidence,
                .relations = {table_.index, target_.index},
                .turtle = std::move(turtle),
                .needs = reference_.needs,
                .subject = forth_.property},
               cues_);
  }

  std::string by() const { return "by " + listed(table_.definition->names_of(link_.columns)); }

  void find_required(const KeyValues& values) {
    const bool is_in_key =
        std::ranges::all_of(link_.columns, [&](size_t c) { return contains(table_.key, c); });
    if (is_in_key || table_.definition->is_never_null(link_.columns) || !values.is_filled() ||
        study_.known.has_minimum(forth_))
      return;
    offer("required",
          fmt::format("Each row of {} refers to one of {}, {}", table_.label, target_.label, by()),
          fmt::format("It may be NULL, but is filled in {}.", values.extent()),
          confidence_from(values.rows, 40), restriction(study_.terms, table_, forth_, "min", 1));
  }

  void find_minimum(const KeyValues& values, const KeyValues& keys) {
    if (keys.rows < fewest_rows || values.distinct != keys.rows ||
        study_.known.has_minimum(forth_.inverted()))
      return;
    // The many rows of a large table reach every row of a small one anyway.
    const bool is_swamped = values.rows > 20 * keys.rows;
    if (is_swamped && keys.rows < telling_rows) return;
    offer(
        "min",
        fmt::format("Each row of {} has at least one of {}, {}", target_.label, table_.label, by()),
        fmt::format("{} refers to {} of {}.", table_.label_of(link_.columns), keys.extent(),
                    target_.label),
        confidence_from(keys.rows, is_swamped ? 20 : 40),
        restriction(study_.terms, target_, forth_.inverted(), "min", 1));
  }

  void find_maximum(const KeyValues& values) {
    constexpr size_t highest_limit = 5;
    if (values.distinct < telling_rows / 2 || values.most_repeats > highest_limit) return;
    const size_t limit = values.most_repeats;
    const std::string title =
        fmt::format("Each row of {} has at most {} of {}, {}", target_.label,
                    limit == 1 ? "one" : std::to_string(limit), table_.label, by());
    if (limit == 1) {
      // As a key, since to OWL a maximum of one would merge the rows that break it.
      offer("max", title, fmt::format("None of its {} repeats.", counted(values.distinct, "value")),
            confidence_from(values.distinct, 40),
            study_.terms.key_statement(table_, "uniqueKey", link_.columns), as_key);
      return;
    }
    // A true limit is often reached; the tail of a spread is not.
    size_t at_limit = 0;
    for (size_t i = limit - 1; i < values.sorted.size(); ++i)
      at_limit += values.sorted[i] == values.sorted[i + 1 - limit] ? 1 : 0;
    if (4 * at_limit < values.distinct) return;
    offer("max", title,
          fmt::format("{} of its {} occur {} times, and none more often.", at_limit,
                      counted(values.distinct, "value"), limit),
          confidence_from(at_limit, 30),
          restriction(study_.terms, target_, forth_.inverted(), "max", limit));
  }

  Study& study_;
  const Table& table_;
  const Table& target_;
  const Reference& reference_;
  const mapping::Link& link_;
  owl::Role forth_;
  Words cues_;
};

void find_unique_columns(Study& study, const Table& table) {
  for (const size_t c : table.sampled) {
    const Column& column = table.columns[c];
    const Words words = table.own_words(c);
    const bool may_identify =
        among(words.back(), "id code no number key uuid guid email username login slug isbn sku");
    if (!may_identify || any_among(words, "postal post zip phone fax") || !table.is_attribute(c) ||
        column.is_claimed || column.filled < telling_rows || column.distinct() != column.filled ||
        !study.measures.values(table, {c}).is_whole || !study.measures.is_unique(table, {c}))
      continue;
    const KeyValues& values = study.measures.values(table, {c});
    study.add({.id = study.terms.tag(table, {c}) + ":unique",
               .kind = Kind::cardinality,
               .title = fmt::format("No two rows share a value of {}", table.label_of({c})),
               .evidence = {"It is named as things that identify are.",
                            fmt::format("No value repeats in {}.", values.extent())},
               .effect = std::string(as_key),
               .caution = std::string(may_be_chance),
               .confidence = confidence_from(values.distinct, 48),
               .relations = {table.index},
               .turtle = study.terms.key_statement(table, "uniqueKey", {c}),
               .subject = study.terms.column(table, c)},
              words);
  }
}

// Too slight a finding to read a large table for.
void find_filled_columns(Study& study, const Table& table) {
  if (table.rows < telling_rows || !table.is_whole) return;
  db::Key filled;
  std::string turtle;
  for (const size_t c : table.sampled) {
    const owl::Role role{study.terms.column(table, c)};
    // A compound has a cell whenever any of its columns has a value.
    if (!table.definition->columns[c].nullable || contains(table.key, c) || table.refers_by(c) ||
        table.columns[c].filled < table.rows || table.columns[c].is_claimed ||
        study.known.has_minimum(role))
      continue;
    filled.push_back(c);
    turtle += restriction(study.terms, table, role, "min", 1);
  }
  if (filled.empty()) return;
  study.add({.id = study.terms.tag(table) + ":required",
             .kind = Kind::cardinality,
             .title = fmt::format("Each row of {} has its {}", table.label,
                                  listed(table.definition->names_of(filled))),
             .evidence = {fmt::format("The database allows NULL there, but none of the {} has it.",
                                      counted(table.rows, "row"))},
             .effect = std::string(for_check),
             .caution = std::string(may_be_chance),
             .confidence = confidence_from(table.rows, 18),
             .relations = {table.index},
             .turtle = std::move(turtle)},
            table.words);
}

}  // namespace

void find_cardinalities(Study& study) {
  for (const Table& table : study.tables) {
    // A view's limits are mostly those of its query.

    if (table.sampled.empty() || table.has_echoes()) continue;
    for (const Reference& reference : table.references) {
      if (!has_own_property(study.terms, table, reference.link)) continue;
      LinkLimits limits(study, table, reference);
      limits.note_precedent();
      limits.find();
    }
    find_unique_columns(study, table);
    find_filled_columns(study, table);
  }
}

}  // namespace cw::suggest
