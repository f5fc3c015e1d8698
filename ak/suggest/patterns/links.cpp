// Link tables as many-to-many properties, and self-references as hierarchies.
#include "ak/suggest/patterns/links.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "ak/suggest/keys/key_names.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

db::Key joined(db::Key first, const db::Key& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string declare_property(Terms& terms, const std::string& iri, const Words& label) {
  return fmt::format("{} a owl:ObjectProperty ; rdfs:label {} ;\n", terms.spell(iri),
                     Terms::string(spaced(label)));
}

void offer_link_table(Study& study, const Table& table, const LinkTable& pairs) {
  Terms& terms = study.terms;
  const Table& from = study.tables[pairs.from->link.target];
  const Table& to = study.tables[pairs.to->link.target];
  const Words from_role = role_of(study.tables, table, pairs.from->link);
  const Words to_role = role_of(study.tables, table, pairs.to->link);
  const Words forth_words = Words{"has"} + to_role;
  const Words back_words =
      from.index == to.index && (from_role == to_role || from_role == from.words)
          ? to_role + Words{"of"}
          : Words{"has"} + from_role;
  const std::string forth = terms.coin(
      {property_name(from.words + forth_words), property_name(table.words + forth_words)});
  const std::string back =
      terms.coin({property_name(to.words + back_words), property_name(table.words + back_words)});

  std::string turtle = declare_property(terms, forth, forth_words);
  turtle +=
      fmt::format("  rdfs:domain {} ; rdfs:range {} ;\n  owl:propertyChainAxiom ( {} {} ) .\n",
                  terms.spell(terms.type(from)), terms.spell(terms.type(to)),
                  terms.spell(owl::Role{terms.link(table, pairs.from->link), true}),
                  terms.spell(terms.link(table, pairs.to->link)));
  turtle += declare_property(terms, back, back_words);
  turtle += fmt::format("  owl:inverseOf {} .\n", terms.spell(forth));

  Suggestion suggestion{
      .id = terms.tag(table),
      .kind = Kind::link_table,
      .title = fmt::format("{} links {} and {}, many to many", table.label, from.label, to.label),
      .evidence = {pairs.is_keyed_by_pair
                       ? "Its key is made of its two links."
                       : "It has two links, and no pair of them repeats in the sample."},
      .effect = fmt::format("{} leads straight from {} to {}, and {} leads back.",
                            terms.spell(forth), from.label, to.label, terms.spell(back)),
      .confidence = (pairs.is_keyed_by_pair ? 95 : 80) - (pairs.others.empty() ? 0 : 20),
      .relations = {table.index, from.index, to.index},
      .turtle = std::move(turtle),
      .needs = pairs.from->needs + pairs.to->needs};
  if (pairs.others.empty()) {
    suggestion.evidence.emplace_back("It holds nothing else.");
  } else {
    suggestion.caution = fmt::format("It also holds {}, which only its own rows will show.",
                                     listed(table.definition->names_of(pairs.others)));
  }
  study.add(std::move(suggestion), table.words + from.words + to.words);
}

// The most levels that the sample's rows form, or none if they form a ring. A row that refers to
// itself is a root.
std::optional<size_t> depth_of(const Table& table, const mapping::Link& link) {
  const auto key_at = [&](const db::Key& key, size_t row) {
    Hash hash = 1;
    for (const size_t c : key) hash = combined(hash, table.columns[c].values[row]);
    return hash;
  };
  std::unordered_map<Hash, Hash> above;
  for (size_t row = 0; row < table.rows; ++row)
    above[key_at(link.target_columns, row)] = key_at(link.columns, row);
  above.erase(0);
  std::unordered_map<Hash, size_t> depths;
  size_t deepest = 0;
  for (const auto& [start, first] : above) {
    std::vector<Hash> path;
    Hash at = start;
    for (; above.contains(at) && !depths.contains(at); at = above[at] == at ? 0 : above[at]) {
      if (path.size() > above.size()) return std::nullopt;
      path.push_back(at);
    }
    size_t depth = depths.contains(at) ? depths[at] : 0;
    for (; !path.empty(); path.pop_back()) depths[path.back()] = ++depth;
    deepest = std::max(deepest, depth);
  }
  return deepest;
}

void offer_hierarchy(Study& study, const Table& table, const Reference& reference, size_t depth) {
  Terms& terms = study.terms;
  const db::Key& columns = reference.link.columns;
  const Words role = role_of(study.tables, table, reference.link);
  const auto coin = [&](const char* word) {
    return terms.coin({property_name(table.words + Words{word}),
                       property_name(table.words + role + Words{word})});
  };
  const std::string above = coin("above");
  const std::string below = coin("below");
  const bool is_named = std::ranges::any_of(
      columns, [&](size_t c) { return names_a_superior(table.columns[c].words); });
  Suggestion suggestion{
      .id = terms.tag(table, columns),
      .kind = Kind::hierarchy,
      .title = fmt::format("{} makes a hierarchy", table.label_of(columns)),
      .evidence = {"It refers to its own table."},
      .effect = fmt::format("{} leads from a row to all those above it, at any distance, and {} to "
                            "all those below.",
                            terms.spell(above), terms.spell(below)),
      .confidence = (is_named ? 82 : 55) + (depth > 2 ? 12 : 0),
      .relations = {table.index},
      .needs = reference.needs,
      .subject = terms.link(table, reference.link)};
  if (depth > 1) {
    suggestion.evidence.push_back(fmt::format("The {} sampled form {} levels, with no ring.",
                                              counted(table.rows, "row"), depth));
  }
  if (is_named)
    suggestion.evidence.emplace_back("It is named as a link to the row above would be.");
  suggestion.turtle = fmt::format(
                          "{0} a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:label {1} .\n"
                          "{2} rdfs:subPropertyOf {0} .\n",
                          terms.spell(above), Terms::string(spaced(table.words) + " above"),
                          terms.spell(suggestion.subject)) +
                      declare_property(terms, below, table.words + Words{"below"}) +
                      fmt::format("  owl:inverseOf {} .\n", terms.spell(above));
  study.add(std::move(suggestion), role);
}

}  // namespace

std::optional<LinkTable> as_link_table(const Table& table) {
  if (table.sampled.empty() || table.references.size() < 2) return std::nullopt;
  std::vector<const Reference*> ends;
  for (const Reference& reference : table.references) {
    const auto in_key = [&](size_t c) { return contains(table.key, c); };
    const bool is_end =
        table.references.size() == 2 || std::ranges::all_of(reference.link.columns, in_key);
    if (is_end && reference.link.target != table.index && !table.is_unique(reference.link.columns))
      ends.push_back(&reference);
  }
  if (ends.size() != 2 || ends[0]->link.columns == ends[1]->link.columns) return std::nullopt;
  if (ends[1]->link.columns < ends[0]->link.columns) std::swap(ends[0], ends[1]);
  const db::Key pair = joined(ends[0]->link.columns, ends[1]->link.columns);
  LinkTable found{ends[0], ends[1], table.is_unique(pair)};
  for (const size_t c : table.definition->columns_with(db::Role::shown)) {
    if (!contains(pair, c) && table.key != db::Key{c}) found.others.push_back(c);
  }
  if (found.is_keyed_by_pair) return found;
  // A table with a name or a title for its rows holds things of its own.
  const bool names_things = std::ranges::any_of(found.others, [&](size_t c) {
    return any_among(table.columns[c].words, "name title label subject");
  });
  const KeyValues values = Measures::in_sample(table, pair);
  const bool is_slight = found.others.empty() || (found.others.size() <= 2 && table.rows >= 10);
  if (names_things || !is_slight || !values.is_unique() || !values.is_filled()) return std::nullopt;
  return found;
}

Words role_of(const std::vector<Table>& tables, const Table& table, const mapping::Link& link) {
  const Table& target = tables[link.target];
  if (link.columns.size() > 1) return target.words;
  const Words& words = table.columns[link.columns[0]].words;
  const Words stem = stems_of(words).back().is_marked && stems_of(words)[0].is_marked
                         ? stems_of(words)[0].words
                         : words;
  const bool is_just_the_key =
      words == target.columns[link.target_columns[0]].words || names_table(words, target) >= 0.85;
  return stem.empty() || is_just_the_key ? target.words : stem;
}

bool has_own_property(const Terms& terms, const Table& table, const mapping::Link& link) {
  return std::ranges::count_if(table.references, [&](const Reference& other) {
           return terms.link(table, other.link) == terms.link(table, link);
         }) == 1;
}

void find_link_tables(Study& study) {
  for (const Table& table : study.tables) {
    const std::optional<LinkTable> pairs = as_link_table(table);

    if (!pairs || table.has_echoes() || !has_own_property(study.terms, table, pairs->from->link) ||
        !has_own_property(study.terms, table, pairs->to->link))
      continue;
    if (study.known.are_chained(study.terms.link(table, pairs->from->link),
                                study.terms.link(table, pairs->to->link))) {
      study.precedents.push_back({Kind::link_table, table.label,
                                  table.words + study.tables[pairs->from->link.target].words +
                                      study.tables[pairs->to->link.target].words});
    } else {
      offer_link_table(study, table, *pairs);
    }
  }
}

void find_hierarchies(Study& study) {
  for (const Table& table : study.tables) {
    for (const Reference& reference : table.references) {
      const mapping::Link& link = reference.link;
      const auto is_sampled = [&](size_t c) { return contains(table.sampled, c); };
      if (link.target != table.index || !has_own_property(study.terms, table, link) ||
          !std::ranges::all_of(joined(link.columns, link.target_columns), is_sampled))
        continue;
      if (study.known.is_under(study.terms.link(table, link), owl::Axiom::Kind::transitive)) {
        study.precedents.push_back(
            {Kind::hierarchy, table.label_of(link.columns), role_of(study.tables, table, link)});
      } else if (const std::optional<size_t> depth = depth_of(table, link)) {
        offer_hierarchy(study, table, reference, *depth);
      }
    }
  }
}

}  // namespace cw::suggest
