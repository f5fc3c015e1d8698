// Growing a group of patterns, and choosing its variables and constants.
#include "tests/support/random/query_maker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test {
namespace {

constexpr size_t most_solutions = 400;
constexpr size_t deepest = 3;

bool is_standard(const std::string& iri) {
  return iri.starts_with("<http://www.w3.org/") || iri.starts_with("<urn:cross-wrap:");
}

}  // namespace

Words enclosed(const std::string& opening, const Words& lines, const std::string& closing) {
  Words all{opening};
  for (const auto& line : lines) all.push_back("  " + line);
  return all + Words{closing};
}

QueryMaker::QueryMaker(const WebServer& guide) : guide_(guide) {
  for (const Words& row : ask({"SELECT ?s ?p ?o { ?s ?p ?o }"}).rows) {
    triples_.push_back({row[0], row[1], row[2]});
  }
  if (triples_.empty()) triples_.push_back({"<urn:s>", "<urn:p>", "<urn:o>"});
  for (const Triple& triple : triples_) {
    by_subject_[triple.subject].push_back(&triple);
    by_object_[triple.object].push_back(&triple);
    const bool is_type = triple.predicate.ends_with("#type>");
    if (!is_standard(is_type ? triple.object : triple.predicate)) data_.push_back(&triple);
  }
}

RandomQuery QueryMaker::make(std::uint64_t seed) {
  dice_ = Dice(seed);
  variables_ = 0;
  steps_left_ = dice_.between(3, 12);
  // A plain query is the likeliest to go down whole, and so tries each type's comparisons in SQL.
  const bool is_plain = dice_.chance(25);
  Group body = grow({}, is_plain ? 1 : dice_.between(1, 5));
  if (is_plain) try_step(body, &QueryMaker::plain_filter);
  if (dice_.chance(4)) return {enclosed("ASK {", body.lines)};
  return dice_.chance(4) ? construct(body) : select(body, true);
}

// Sorted unless the query orders them, so that a seed does not depend on the guide's plan.
Sheet QueryMaker::ask(const Words& lines) const {
  const std::string query = join(lines, "\n");
  Sheet sheet = sheet_for(guide_, query);
  if (!sheet.failure.empty()) throw Error(query + "\nfailed over the dump with " + sheet.failure);
  if (!lines.back().starts_with("ORDER BY")) std::ranges::sort(sheet.rows);
  return sheet;
}

QueryMaker::Group QueryMaker::grow(const Group& outer, size_t steps) {
  Group group{.witness = outer.witness, .depth = outer.depth + 1};
  for (size_t tries = 0; group.lines.empty() && tries < 3; ++tries) {
    try_step(group, dice_.chance(12) ? some_step(group)
                                     : dice_.weighted<Step>({{12, &QueryMaker::star},
                                                             {4, &QueryMaker::incoming},
                                                             {2, &QueryMaker::path}}));
  }
  for (; steps > 1 && steps_left_ > 0; --steps) {
    --steps_left_;
    try_step(group, some_step(group));
  }
  return group;
}

QueryMaker::Step QueryMaker::some_step(const Group& group) {
  const size_t nests = group.depth < deepest && steps_left_ > 0 ? 1 : 0;
  return dice_.weighted<Step>({{16, &QueryMaker::star},
                               {8, &QueryMaker::incoming},
                               {2, &QueryMaker::stranger},
                               {5, &QueryMaker::path},
                               {22, &QueryMaker::filter},
                               {6, &QueryMaker::bind},
                               {5, &QueryMaker::values},
                               {16 * nests, &QueryMaker::optional},
                               {6 * nests, &QueryMaker::alternatives},
                               {6 * nests, &QueryMaker::minus},
                               {7 * nests, &QueryMaker::exists},
                               {2 * nests, &QueryMaker::nested},
                               {1 * nests, &QueryMaker::named_graph},
                               {6 * nests, &QueryMaker::subquery}});
}

// A step that leaves too many solutions is taken back, and so are most that leave none.
void QueryMaker::try_step(Group& group, Step step) {
  for (int tries = 0; tries < 2; ++tries) {
    Group grown = group;
    const Words added = (this->*step)(grown);
    // Before a BIND, VALUES might take the variable that the BIND needs to be new.
    const bool goes_first = step == &QueryMaker::values && dice_.chance(40) &&
                            !has_text(join(group.lines, " "), "BIND(");
    grown.lines = goes_first ? added + grown.lines : grown.lines + added;
    grown.solutions =
        ask(enclosed("SELECT * {", grown.lines, fmt::format("}} LIMIT {}", most_solutions + 1)));
    const size_t count = grown.solutions.rows.size();
    if (count > most_solutions || (count == 0 && !dice_.chance(8))) continue;
    choose_witness(grown);
    group = std::move(grown);
    return;
  }
}

// Keeps the witness if it is still a solution. A variable that a solution leaves unbound keeps its
// value too, so that later steps join on variables that may be unbound.
void QueryMaker::choose_witness(Group& group) {
  const Sheet& sheet = group.solutions;
  if (sheet.rows.empty()) return;
  const auto agrees = [&](const Words& row) {
    for (size_t at = 0; at < sheet.variables.size(); ++at) {
      const auto known = group.witness.find(sheet.variables[at]);
      if (known != group.witness.end() && known->second != row[at]) return false;
    }
    return true;
  };
  const auto found = std::ranges::find_if(sheet.rows, agrees);
  const Words& row =
      found != sheet.rows.end() ? *found : sheet.rows[dice_.below(sheet.rows.size())];
  for (size_t at = 0; at < sheet.variables.size(); ++at) {
    const std::string& variable = sheet.variables[at];
    if (!row[at].empty()) {
      group.witness[variable] = row[at];
    } else if (const Words others = sheet.values_of(variable); !others.empty()) {
      group.witness.emplace(variable, dice_.pick(others));
    }
  }
}

std::string QueryMaker::new_variable() {
  return fmt::format("?v{}", variables_++);
}

// Mostly one of the group's own that holds literals; else one from outside, or one never bound.
std::string QueryMaker::some_variable(const Group& group) {
  Words known;
  Words own;
  Words literals;
  for (const auto& [variable, term] : group.witness) {
    known.push_back(variable);
    if (!contains(group.solutions.variables, variable)) continue;
    own.push_back(variable);
    if (!is_node(term)) literals.push_back(variable);
  }
  if (!literals.empty() && dice_.chance(65)) return dice_.pick(literals);
  if (!own.empty() && dice_.chance(60)) return dice_.pick(own);
  return known.empty() || dice_.chance(4) ? "?never" : dice_.pick(known);
}

std::string QueryMaker::constant_for(const Group& group, const std::string& variable) {
  Words seen = group.solutions.values_of(variable);
  if (group.witness.contains(variable)) seen.push_back(group.witness.at(variable));
  std::erase_if(seen, is_blank);
  if (seen.empty() || dice_.chance(12)) return any_constant();
  return dice_.chance(28) ? near_miss(dice_.pick(seen), dice_) : dice_.pick(seen);
}

std::string QueryMaker::any_constant() {
  const std::string& term = any_triple().object;
  if (!is_blank(term) && dice_.chance(70)) return term;
  return dice_.one_of({"0", "1", "2", "1.5", "1.0E0", "true", "false", "\"\"", "\"smith\"", "\"m\"",
                       "\"smith\"@en", "<urn:nothing>"});
}

const QueryMaker::Triple& QueryMaker::any_triple() {
  if (data_.empty() || dice_.chance(4)) return triples_[dice_.below(triples_.size())];
  return *data_[dice_.below(data_.size())];
}

}  // namespace cw::test
