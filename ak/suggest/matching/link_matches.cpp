// Links as properties of another vocabulary.
#include <fmt/core.h>

#include "ak/suggest/matching/matcher.hpp"
#include "ak/suggest/patterns/links.hpp"

namespace cw::suggest {

// By the link's name; or else as the only property between the two classes.
Match Matcher::find_link(const std::vector<Words>& names, size_t target, bool is_to_many) const {
  const std::string& type = typings_[target].type;
  const auto suits = [&](const Entry& e) {
    return suits_table(e) && vocabulary_.is_within(type, e.ranges) && !is_inherited(e) &&
           !(is_to_many && e.is_functional);
  };
  const Match named = best_match(vocabulary_, Entry::Role::link, names, suits);
  if (named.entry != nullptr) return named;
  std::vector<const Entry*> between;
  for (const Entry& e : vocabulary_.entries) {
    if (e.role == Entry::Role::link && !e.is_exact && !e.domains.empty() && !e.ranges.empty() &&
        suits(e))
      between.push_back(&e);
  }
  return between.size() == 1 ? Match{between[0], 0.55} : Match();
}

void Matcher::match_link(const Reference& reference) {
  const mapping::Link& link = reference.link;
  if (table_.columns[link.columns[0]].is_echo || !has_own_property(terms_, table_, link) ||
      (table_.parent == link.target && table_.is_unique(link.columns)))
    return;
  const Words role = role_of(study_.tables, table_, link);
  const Match match = find_link({in_common_words(role)}, link.target, false);
  if (match.entry == nullptr) return;
  const std::string property = terms_.link(table_, link);
  Line& line = lines_.emplace_back(
      Line{match, "the link by " + listed(table_.definition->names_of(link.columns)),
           terms_.tag(table_, link.columns), "", property, role, reference.needs});
  if (is_said(study_.known.above(property), *match.entry)) return;
  line.turtle = fmt::format("{} rdfs:subPropertyOf {} .\n", terms_.spell(property),
                            terms_.spell(match.entry->iri));
}

// Across a link table, from this table's end.
void Matcher::match_pairs(const Table& other) {
  if (!other.refers_to(table_.index) || other.is_view()) return;
  const std::optional<LinkTable> pairs = as_link_table(other);
  if (!pairs) return;
  const bool is_from = pairs->from->link.target == table_.index;
  const Reference& near = is_from ? *pairs->from : *pairs->to;
  const Reference& far = is_from ? *pairs->to : *pairs->from;
  if (near.link.target != table_.index || !has_own_property(terms_, other, near.link) ||
      !has_own_property(terms_, other, far.link))
    return;
  const Words role = role_of(study_.tables, other, far.link);
  const Match match = find_link({other.words + role, in_common_words(role)}, far.link.target, true);
  if (match.entry == nullptr) return;
  const std::string last = terms_.link(other, far.link);
  Line& line = lines_.emplace_back(Line{match, "the link through " + other.label, terms_.tag(other),
                                        "", terms_.type(other), role, near.needs + far.needs});
  if (is_said(study_.known.stands_for(last), *match.entry) &&
      study_.known.are_chained(terms_.link(other, near.link), last))
    return;
  line.turtle =
      fmt::format("{} owl:propertyChainAxiom ( {} {} ) .\n", terms_.spell(match.entry->iri),
                  terms_.spell(owl::Role{terms_.link(other, near.link), true}), terms_.spell(last));
}

// From this table back to the rows that refer to it.
void Matcher::match_backward(const Table& other, const Reference& reference) {
  const mapping::Link& link = reference.link;
  if (link.target != table_.index || other.index == table_.index || other.has_echoes() ||
      other.parent == table_.index || !has_own_property(terms_, other, link))
    return;
  const Words role = role_of(study_.tables, other, link);
  // "author_of", for a link called "author".
  const Match match = find_link({role + Words{"of"}, other.words}, other.index, true);
  if (match.likeness < 0.95) return;
  const std::string property = terms_.link(other, link);
  Line& line = lines_.emplace_back(Line{match, "the way back along " + other.label_of(link.columns),
                                        terms_.tag(other, link.columns), "", property, other.words,
                                        reference.needs});
  if (study_.known.above_either_way(property).contains(match.entry->iri)) return;
  line.turtle = fmt::format("{} rdfs:subPropertyOf {} .\n", terms_.spell(owl::Role{property, true}),
                            terms_.spell(match.entry->iri));
}

}  // namespace cw::suggest
