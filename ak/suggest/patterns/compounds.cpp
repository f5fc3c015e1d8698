// Columns that together make one attribute, such as a name or an address.
#include <fmt/core.h>

#include "ak/suggest/patterns/parts.hpp"
#include "ak/suggest/study.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

struct Group {
  db::Key columns;
  Words name;        // of the attribute: "billing address"
  std::string type;  // of the class that its values are in
  int confidence = 0;
  std::string reason;
  std::optional<size_t> country;  // of an address
};

// What a set of parts is worth; nothing, if they don't make a whole.
int confidence_in(std::string_view whole, const std::set<std::string_view>& parts) {
  if (parts.size() < 2) return 0;
  if (whole == "name") return parts.contains("last") ? 92 : 0;
  if (whole != "address") return whole == "position" ? 88 : 66;
  const bool is_exact = parts.contains("street") || parts.contains("postcode");
  if (parts.size() == 2) return is_exact ? 70 : 0;
  return is_exact ? 92 : 60;
}

// A country is a thing of its own more than a part of one address, and a cell can't be both.
void set_country_apart(const Table& table, Group& group) {
  const auto country = std::ranges::find_if(
      group.columns, [&](size_t c) { return part_in(table, c)->part->name == "country"; });
  if (country == group.columns.end() || group.columns.size() < 4) return;
  group.country = *country;
  group.columns.erase(country);
}

std::vector<Group> groups_of_parts(const Table& table) {
  std::map<std::pair<std::string_view, Words>, std::pair<db::Key, std::set<std::string_view>>>
      found;
  for (const size_t c : table.sampled) {
    const std::optional<PartOfName> named = part_in(table, c);
    if (!named || !table.is_attribute(c)) continue;
    auto& [columns, parts] = found[{named->part->whole, named->qualifier}];
    columns.push_back(c);
    parts.insert(named->part->name);
  }
  std::vector<Group> groups;
  for (const auto& [kind, members] : found) {
    const auto& [whole, qualifier] = kind;
    const int confidence = confidence_in(whole, members.second);
    // The rows of a table of addresses are the addresses already.
    if (confidence == 0 || (qualifier.empty() && table.words.back() == whole)) continue;
    const Words name = whole == "name" ? Words{"full", "name"} : Words{std::string(whole)};
    groups.push_back({members.first, qualifier + name, class_name(name), confidence,
                      fmt::format("They are named as the parts of one {} are.",
                                  whole == "money" ? "sum of money" : whole)});
    set_country_apart(table, groups.back());
  }
  return groups;
}

// "contact_name" and "contact_phone".
std::vector<Group> groups_by_prefix(const Table& table) {
  std::map<Words, db::Key> found;
  for (const size_t c : table.sampled) {
    const Words words = table.own_words(c);
    const Words prefix(words.begin(), words.end() - 1);
    if (!prefix.empty() && table.is_attribute(c) && table.columns[c].form == db::Type::text &&
        among(words.back(), "name title phone telephone mobile email fax relationship") &&
        !among(prefix.back(), "first last middle short long full job home work old new"))
      found[prefix].push_back(c);
  }
  std::vector<Group> groups;
  for (const auto& [prefix, columns] : found) {
    if (columns.size() < 2) continue;
    groups.push_back({columns, prefix, class_name(prefix + Words{"details"}), 62,
                      fmt::format("Each is named as a detail of one {}.", spaced(prefix))});
  }
  return groups;
}

Words cues_of(const Table& table, const db::Key& columns) {
  Words cues;
  for (const size_t c : columns) cues.push_back(glued(table.own_words(c)));
  return cues;
}

// Notes the compounds that the knowledge has made, and claims each cell that it has a use for.
void note_known_compounds(Study& study, Table& table) {
  db::Key grouped;
  for (const size_t c : table.sampled) {
    const std::string cell = study.terms.column(table, c);
    const Known::Iris merged = study.known.merged_with(cell);
    if (study.known.is_under(study.terms.value(table, c), owl::Axiom::Kind::key))
      table.columns[c].is_claimed = true;
    if (merged.empty() || contains(grouped, c)) continue;
    db::Key columns = table.sampled;
    std::erase_if(columns, [&](size_t other) {
      return other != c && !merged.contains(study.terms.column(table, other));
    });
    if (columns.size() < 2) continue;
    for (const size_t other : columns) table.columns[other].is_claimed = true;
    grouped.insert(grouped.end(), columns.begin(), columns.end());
    study.precedents.push_back({Kind::compound, table.label_of(columns), cues_of(table, columns)});
  }
}

// The same names as the knowledge has grouped in another table.
std::vector<Group> groups_by_precedent(const Study& study, const Table& table) {
  std::vector<Group> groups;
  for (const Precedent& precedent : study.precedents) {
    db::Key columns = table.sampled;
    std::erase_if(columns, [&](size_t c) {
      return !table.is_attribute(c) || !contains(precedent.cues, glued(table.own_words(c)));
    });
    if (precedent.kind != Kind::compound || columns.size() != precedent.cues.size()) continue;
    const Words name = table.own_words(columns[0]) + Words{"group"};
    groups.push_back(
        {columns, name, class_name(name), 70, "Columns so named are grouped elsewhere."});
  }
  return groups;
}

std::string offer_compound(Study& study, const Table& table, const Group& group) {
  Terms& terms = study.terms;
  const std::string property = terms.spell(terms.coin({property_name(table.words + group.name)}));
  const std::string type = terms.spell(terms.shared(group.type));
  std::vector<std::string> cells;
  for (const size_t c : group.columns) cells.push_back(terms.spell(terms.column(table, c)));
  Suggestion suggestion{
      .id = terms.tag(table, {group.columns[0]}),
      .kind = Kind::compound,
      .title = fmt::format("{} make one {}", table.label_of(group.columns), spaced(group.name)),
      .evidence = {group.reason},
      .effect = fmt::format("In each row their cells become one {}, which holds all their values "
                            "and which {} leads to.",
                            type, property),
      .confidence = group.confidence,
      .relations = {table.index},
      .turtle =
          fmt::format("{} a owl:Class .\n"
                      "{} a owl:ObjectProperty ; rdfs:label {} ; rdfs:range {} ;\n"
                      "  owl:equivalentProperty {} .\n",
                      type, property, Terms::string(spaced(group.name)), type, join(cells, " , ")),
      .subject = terms.column(table, group.columns[0])};
  if (group.country) {
    const std::string to_country = terms.spell(terms.shared("country"));
    suggestion.effect += fmt::format(" {} keeps its own cell, and {} leads on to it.",
                                     table.name_of(*group.country), to_country);
    suggestion.turtle += fmt::format(
        "{} a owl:ObjectProperty ;\n  owl:propertyChainAxiom ( [ owl:inverseOf {} ] {} ) .\n",
        to_country, cells[0], terms.spell(terms.column(table, *group.country)));
  }
  return study.add(std::move(suggestion), cues_of(table, group.columns));
}

void group_columns(Study& study, Table& table) {
  std::vector<Group> groups = groups_of_parts(table);
  for (const auto& more : {groups_by_precedent(study, table), groups_by_prefix(table)})
    groups.insert(groups.end(), more.begin(), more.end());
  for (const Group& group : groups) {
    const bool is_address = group.name == Words{"address"};
    if (std::ranges::any_of(group.columns, [&](size_t c) { return table.columns[c].is_claimed; })) {
      const Known::Iris merged =
          study.known.merged_with(study.terms.column(table, group.columns[0]));
      const auto is_merged = [&](size_t c) {
        return merged.contains(study.terms.column(table, c));
      };
      if (is_address && std::all_of(group.columns.begin() + 1, group.columns.end(), is_merged)) {
        table.address = group.columns;
        table.address_country = group.country;
      }
      continue;
    }
    const std::string id = offer_compound(study, table, group);
    for (const size_t c : group.columns) table.columns[c].is_claimed = true;
    if (!is_address) continue;
    table.address = group.columns;
    table.address_country = group.country;
    table.address_needs = {id};
  }
}

}  // namespace

void find_compounds(Study& study) {
  for (Table& table : study.tables) {
    if (study.terms.has_cells(table)) note_known_compounds(study, table);
  }
  for (Table& table : study.tables) {
    if (study.terms.has_cells(table)) group_columns(study, table);
  }
}

}  // namespace cw::suggest
