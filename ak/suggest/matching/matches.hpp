// Likely matches of tables, columns and links to the terms of another vocabulary.
#pragma once

#include "ak/suggest/matching/vocabulary.hpp"
#include "ak/suggest/study.hpp"

namespace cw::suggest {

struct Match {
  const Entry* entry = nullptr;
  double likeness = 0;
};

// The entry of this role, among those that `suits`, with a name most like one of `names`. None if
// that is not much.
Match best_match(const Vocabulary& vocabulary, Entry::Role role, const std::vector<Words>& names,
                 const std::function<bool(const Entry&)>& suits);

// The names that a column may be matched by.
std::vector<Words> names_of_column(const Table& table, size_t column);

// What a table's rows are in a vocabulary, by the knowledge or by a suggestion.
struct Typing {
  std::string type;  // empty if nothing
  int confidence = 0;
  bool is_agent = false;  // a person or an organisation, whatever the vocabulary
};

// One for each table.
std::vector<Typing> match_classes(Study& study, const Vocabulary& vocabulary);
void match_properties(Study& study, const Vocabulary& vocabulary,
                      const std::vector<Typing>& typings);

// Notes the columns that the knowledge has matched. Returns those of their properties that are in
// none of `others`, under the columns' names.
Vocabulary vocabulary_of_precedents(Study& study, const std::vector<Vocabulary>& others);

}  // namespace cw::suggest
