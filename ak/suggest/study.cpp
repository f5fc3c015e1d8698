#include "ak/suggest/study.hpp"

#include "drivers/base/text.hpp"

namespace cw::suggest {

std::string Study::add(Suggestion suggestion, Words its_cues) {
  const std::string stem = std::string(name_of(suggestion.kind)) + ":" + suggestion.id;
  suggestion.id = stem;
  for (size_t n = 2; std::ranges::count(found, suggestion.id, &Suggestion::id) > 0; ++n)
    suggestion.id = stem + ":" + std::to_string(n);

  std::set<std::string> needs(suggestion.needs.begin(), suggestion.needs.end());
  for (const std::string& id : suggestion.needs) {
    const Suggestion& needed = *std::ranges::find(found, id, &Suggestion::id);
    needs.insert(needed.needs.begin(), needed.needs.end());
    suggestion.confidence = std::min(suggestion.confidence, needed.confidence);
  }
  suggestion.needs.assign(needs.begin(), needs.end());
  suggestion.confidence = std::clamp(suggestion.confidence, 1, 98);

  std::vector<size_t> relations;
  for (const size_t relation : suggestion.relations) {
    if (!contains(relations, relation)) relations.push_back(relation);
  }
  suggestion.relations = std::move(relations);
  suggestion.table = terms.type(tables[suggestion.relations[0]]);
  if (suggestion.subject.empty()) suggestion.subject = suggestion.table;
  cues.push_back(std::move(its_cues));
  return found.emplace_back(std::move(suggestion)).id;
}

std::pair<const Precedent*, double> Study::nearest_precedent(Kind kind,
                                                             const Words& its_cues) const {
  std::pair<const Precedent*, double> nearest{nullptr, 0};
  for (const Precedent& precedent : precedents) {
    if (precedent.kind != kind) continue;
    const double like = similarity(precedent.cues, its_cues);
    if (nearest.first == nullptr || like > nearest.second) nearest = {&precedent, like};
  }
  return nearest;
}

void admit_part(Suggestion& suggestion) {
  suggestion.confidence -= 10;
  suggestion.caution += suggestion.caution.empty() ? "" : " ";
  suggestion.caution += "Not every row was tested; check tests them all.";
}

void hold_back(Suggestion& suggestion) {
  suggestion.turtle = "# " + replace_all(trim(suggestion.turtle), "\n", "\n# ") + "\n";
  suggestion.is_held_back = true;
}

std::string listed(std::vector<std::string> items, size_t most) {
  if (const size_t count = items.size(); count > most) {
    items.resize(most - 1);
    items.push_back(std::to_string(count - items.size()) + " more");
  }
  if (items.size() < 2) return join(items, "");
  return join({items.begin(), items.end() - 1}, ", ") + " and " + items.back();
}

std::string spaced(const Words& words) {
  return join(words, " ");
}

}  // namespace cw::suggest
