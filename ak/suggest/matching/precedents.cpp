// The user's own matches, as a vocabulary for the columns that are named alike.
#include "ak/suggest/matching/matches.hpp"

namespace cw::suggest {
namespace {

// Those that lead from the row straight to the column's value.
Known::Iris properties_for(const Study& study, const Table& table, size_t column) {
  const std::string value = study.terms.value(table, column);
  Known::Iris properties;
  for (const owl::Axiom* axiom : study.known.axioms_on(value)) {
    const std::vector<owl::Role>& roles = axiom->roles;
    if (axiom->kind == owl::Axiom::Kind::chain && roles.size() == 3 &&
        roles[1].property == study.terms.column(table, column))
      properties.insert(roles[0].property);
    if (axiom->kind == owl::Axiom::Kind::subproperty && !study.terms.has_cells(table) &&
        roles[0].property == value)
      properties.insert(roles[1].property);
  }
  return properties;
}

// One with limits of its own may not suit another table.
bool is_free(const Known& known, const std::string& property) {
  using enum owl::Axiom::Kind;
  return std::ranges::none_of(std::array{domain, key, functional, inverse_functional},
                              [&](auto kind) { return known.is_under(property, kind); });
}

}  // namespace

Vocabulary vocabulary_of_precedents(Study& study, const std::vector<Vocabulary>& others) {
  Known::Iris covered;
  for (const Vocabulary& other : others) {
    for (const Entry& entry : other.entries) covered.insert(entry.iri);
  }
  Vocabulary learned{"attached"};
  for (const Table& table : study.tables) {
    for (const size_t c : table.sampled) {
      for (const std::string& property : properties_for(study, table, c)) {
        study.precedents.push_back({Kind::property_match, table.label_of({c}), table.own_words(c)});
        if (covered.contains(property) || study.terms.is_own(property) ||
            !is_free(study.known, property))
          continue;
        learned.entries.push_back({.iri = property,
                                   .role = Entry::Role::value,
                                   .names = {in_common_words(table.own_words(c))},
                                   .forms = {table.columns[c].form},
                                   .is_exact = true,
                                   .precedent = table.label_of({c})});
      }
    }
  }
  return learned;
}

}  // namespace cw::suggest
