// What the finders work from, and where they leave what they find. They run in the order below,
// and each builds on the keys that those before it have offered.
#pragma once

#include "ak/suggest/suggestion.hpp"
#include "ak/suggest/survey/known.hpp"
#include "ak/suggest/survey/measures.hpp"
#include "ak/suggest/terms.hpp"

namespace cw::suggest {

// A pattern that the knowledge treats already.
struct Precedent {
  Kind kind = Kind::primary_key;
  std::string label;
  Words cues;  // the words of the names concerned
};

struct Study {
  std::vector<Table>& tables;
  Measures& measures;
  const Known& known;
  Terms& terms;
  bool allows_dangling = false;

  std::vector<Suggestion> found;
  std::vector<Words> cues;  // of each of `found`
  std::vector<Precedent> precedents;

  // Its `id` is only what follows the kind. Returns the whole id.
  std::string add(Suggestion suggestion, Words its_cues);
  // The precedent of this kind whose names are most like these, with how like, from 0 to 1.
  std::pair<const Precedent*, double> nearest_precedent(Kind kind, const Words& its_cues) const;
};

// Says so, and lowers the confidence, where a claim was tested on only a part of the rows.
void admit_part(Suggestion& suggestion);
// Turns its statements into comments.
void hold_back(Suggestion& suggestion);
// "a, b and c", or past `most` "a, b and 7 more".
std::string listed(std::vector<std::string> items, size_t most = 8);
std::string spaced(const Words& words);

void find_primary_keys(Study& study);
void find_foreign_keys(Study& study);
void find_subclass_tables(Study& study);
void find_link_tables(Study& study);
void find_hierarchies(Study& study);
void find_compounds(Study& study);
void find_few_values(Study& study);
void find_cardinalities(Study& study);

}  // namespace cw::suggest
