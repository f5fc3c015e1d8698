// Tables as classes of another vocabulary.
#include <fmt/core.h>

#include "ak/suggest/matching/matches.hpp"
#include "ak/suggest/patterns/links.hpp"
#include "ak/suggest/patterns/parts.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr double least_likeness = 0.74;

struct Guess {
  const Entry* entry = nullptr;
  int confidence = 0;
  std::string reason;
};

// "person" or "organization", if the columns are those of one.
std::string agent_by_columns(const Table& table) {
  std::set<std::string_view> parts;
  bool has_company = false;
  bool was_born = false;
  for (const size_t c : table.sampled) {
    const std::optional<PartOfName> named = part_in(table, c);
    if (named && named->part->whole == "name" && named->qualifier.empty())
      parts.insert(named->part->name);
    has_company = has_company || glued(table.own_words(c)) == "companyname";
    was_born = was_born || in_common_words(table.own_words(c)) == Words{"birth", "date"};
  }
  if ((parts.contains("first") && parts.contains("last")) ||
      (was_born && among(table.words.back(), "customer client")))
    return "person";
  return has_company ? "organization" : "";
}

Match class_named(const Vocabulary& vocabulary, const Words& words) {
  return best_match(vocabulary, Entry::Role::type, {in_common_words(words)},
                    [](const Entry&) { return true; });
}

// The class that the most columns have a property of.
Guess guess_by_properties(const Vocabulary& vocabulary, const Table& table) {
  std::map<std::string, std::vector<std::string>> columns;
  Known::Iris telling;  // one "birth date" says more than one "name"
  for (const size_t c : table.sampled) {
    const Match match =
        best_match(vocabulary, Entry::Role::value, names_of_column(table, c), [](const Entry& e) {
          return !e.is_exact && e.domains.size() == 1 && e.domains[0].size() == 1;
        });
    if (match.likeness < 0.9) continue;
    const std::string& type = *match.entry->domains[0].begin();
    columns[type].push_back(table.name_of(c));
    if (match.entry->names[0].size() > 1) telling.insert(type);
  }
  Guess best;
  for (const auto& [type, names] : columns) {
    const auto entry = std::ranges::find(vocabulary.entries, type, &Entry::iri);
    const int confidence = std::min(80, 40 + 10 * static_cast<int>(names.size()));
    if ((names.size() < 2 && !telling.contains(type)) || entry == vocabulary.entries.end() ||
        confidence <= best.confidence)
      continue;
    best = {&*entry, confidence, "That class has properties like its " + listed(names) + "."};
  }
  return best;
}

Guess guess(const Vocabulary& vocabulary, const Table& table) {
  const Match named = class_named(vocabulary, table.words);
  const std::string agent = agent_by_columns(table);
  const Match shaped = agent.empty() ? Match() : class_named(vocabulary, {agent});
  if (named.entry != nullptr && (shaped.entry == nullptr || !named.entry->is_exact)) {
    const bool is_same = glued(named.entry->names[0]) == glued(in_common_words(table.words));
    return {named.entry, is_same ? 88 : static_cast<int>(75 * named.likeness),
            is_same ? "They have the same name." : "Their names mean much the same."};
  }
  if (shaped.entry != nullptr) {
    return {shaped.entry, agent == "person" ? 92 : 80,
            agent == "person" ? "It has the columns of a person." : "It has a company's name."};
  }
  if (const Guess by_columns = guess_by_properties(vocabulary, table); by_columns.entry != nullptr)
    return by_columns;
  if (table.words.size() < 2 || as_link_table(table)) return {};
  const Match last = class_named(vocabulary, {table.words.back()});
  return last.likeness < 1 ? Guess()
                           : Guess{last.entry, 52, "Its name is that of a kind of those."};
}

// The most specific class of the vocabulary that the knowledge puts the table in.
std::string said_type(const Study& study, const Vocabulary& vocabulary, const Table& table) {
  const Known::Iris above = study.known.above(study.terms.type(table));
  std::string said;
  for (const Entry& entry : vocabulary.entries) {
    if (entry.role == Entry::Role::type && above.contains(entry.iri) &&
        (said.empty() || vocabulary.is_within(entry.iri, {{said}})))
      said = entry.iri;
  }
  return said;
}

bool is_agent(const Table& table) {
  static const Vocabulary foaf = usual_vocabularies({})[0];
  const Match match = class_named(foaf, {table.words.back()});
  return !agent_by_columns(table).empty() || among(table.words.back(), "customer client") ||
         (match.entry != nullptr &&
          among(owl::local_name(match.entry->iri), "Person Organization"));
}

class Typer {
 public:
  Typer(Study& study, const Vocabulary& vocabulary)
      : study_(study), vocabulary_(vocabulary), typings_(study.tables.size()) {}

  const Typing& of(const Table& table) {
    std::optional<Typing>& typing = typings_[table.index];
    if (!typing) typing = find(table);
    return *typing;
  }

 private:
  Typing find(const Table& table) {
    if (table.sampled.empty() || table.has_echoes()) return {};
    Typing typing{said_type(study_, vocabulary_, table), 99, is_agent(table)};
    const Typing inherited = table.parent ? of(study_.tables[*table.parent]) : Typing();
    const Guess best = guess(vocabulary_, table);
    // A row that merges with its parent must not be in a class that is disjoint with the parent's.
    const std::string given = typing.type.empty() ? inherited.type : typing.type;
    const bool refines = best.entry != nullptr && best.entry->iri != given &&
                         (given.empty() || vocabulary_.is_within(best.entry->iri, {{given}}));
    if (!typing.type.empty())
      study_.precedents.push_back(
          {Kind::class_match, table.label, words_of(owl::local_name(typing.type))});
    if (!refines || (table.parent && inherited.type.empty() && has_typed_sibling(table))) {
      if (typing.type.empty() && table.is_kind_of_parent)
        typing = {inherited.type, std::min(inherited.confidence, 60), typing.is_agent};
      return typing;
    }
    offer(table, best);
    return {best.entry->iri, best.confidence, typing.is_agent};
  }

  // Two subclasses of one table may share rows.
  bool has_typed_sibling(const Table& table) {
    return table.key.size() == 1 && std::ranges::any_of(study_.tables, [&](const Table& other) {
             const std::optional<Typing>& typing = typings_[other.index];
             if (other.parent != table.parent || !typing || typing->type.empty() ||
                 other.key.size() != 1)
               return false;
             return std::ranges::any_of(table.columns[table.key[0]].sorted, [&](Hash key) {
               return other.columns[other.key[0]].has(key);
             });
           });
  }

  void offer(const Table& table, const Guess& best) {
    Terms& terms = study_.terms;
    const std::string type = terms.spell(best.entry->iri);
    study_.add(
        {.id = terms.tag(table) + ":" + Terms::tag_of(type),
         .kind = Kind::class_match,
         .title = fmt::format("Each row of {} is a {}", table.label, type),
         .evidence = {best.reason},
         .effect = fmt::format("A query for {} finds these rows.", type),
         .confidence = best.confidence,
         .relations = {table.index},
         .turtle = fmt::format("{} rdfs:subClassOf {} .\n", terms.spell(terms.type(table)), type)},
        words_of(owl::local_name(best.entry->iri)));
  }

  Study& study_;
  const Vocabulary& vocabulary_;
  std::vector<std::optional<Typing>> typings_;
};

}  // namespace

Match best_match(const Vocabulary& vocabulary, Entry::Role role, const std::vector<Words>& names,
                 const std::function<bool(const Entry&)>& suits) {
  // Among equals, one that is made for the class, and then one that is spelled alike.
  const auto merits = [&](const Entry& entry) {
    return std::pair(!entry.domains.empty(), entry.spelling == glued(names.back()));
  };
  Match best;
  for (const Entry& entry : vocabulary.entries) {
    if (entry.role != role) continue;
    double likeness = 0;
    for (const Words& theirs : entry.names) {
      for (const Words& ours : names) {
        likeness =
            std::max(likeness, entry.is_exact ? static_cast<double>(spell_alike(ours, theirs))
                                              : similarity(ours, theirs));
      }
    }
    if (likeness < least_likeness || likeness < best.likeness || !suits(entry)) continue;
    if (likeness > best.likeness || merits(entry) > merits(*best.entry)) best = {&entry, likeness};
  }
  return best;
}

std::vector<Words> names_of_column(const Table& table, size_t column) {
  const Words own = table.own_words(column);
  return {in_common_words(own), in_common_words(table.words + own), table.columns[column].words};
}

std::vector<Typing> match_classes(Study& study, const Vocabulary& vocabulary) {
  Typer typer(study, vocabulary);
  std::vector<Typing> typings;
  typings.reserve(study.tables.size());
  for (const Table& table : study.tables) typings.push_back(typer.of(table));
  return typings;
}

}  // namespace cw::suggest
