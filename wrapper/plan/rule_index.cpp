#include "wrapper/plan/rule_index.hpp"

#include <algorithm>

namespace cw::plan {

RuleIndex::RuleIndex(const LiveGraph& graph) : graph_(graph) {
  for (const mapping::Rule& rule : graph.view.rules) {
    rules_.push_back({&rule,
                      {place_of(rule, rule.subject), place_of(rule, rule.predicate),
                       place_of(rule, rule.object)}});
    const IndexedRule& added = rules_.back();
    by_predicate_[rule.predicate.text].push_back(&added);
    for (const size_t place : {0, 2}) by_shape_[place][added.places[place].shape].push_back(&added);
  }
  for (const NodeKind& kind : kinds_) {
    for (const mapping::Template& choice : kind.choices)
      kinds_by_head_[choice.blank ? 1 : 0][choice.texts[0]].push_back(&kind);
  }
  mark_overlaps();
  for (rdf::Graph::Id id = 0; id < graph.stated.term_count(); ++id)
    stated_shapes_.push_back(shape_of(graph.stated.term(id)));
}

IndexedRule::Place RuleIndex::place_of(const mapping::Rule& rule, const mapping::TermMap& map) {
  if (const auto* constant = std::get_if<rdf::Term>(&map))
    return {other_shape, eval::make_value(*constant)};
  if (const auto* literal = std::get_if<mapping::LiteralMap>(&map))
    return {.column = literal->column.column};
  const auto& node = std::get<mapping::NodeMap>(map);
  const bool linked = rule.link && node.choices[0].columns[0].atom == 1;
  const NodeKind& kind = kind_of(linked ? rule.link->target : rule.relation, node);
  return {.shape = kind.shape, .node = &kind, .linked = linked};
}

// A link may leave out the choice for rows whose key is NULL, but its rows are of the same kind.
const NodeKind& RuleIndex::kind_of(size_t relation, const mapping::NodeMap& map) {
  NodeKind*& kind = kind_by_texts_[map.choices[0].texts];
  if (kind == nullptr)
    kind = &kinds_.emplace_back(
        NodeKind{static_cast<Shape>(kinds_.size()) + other_shape + 1, relation});
  if (map.choices.size() > kind->choices.size()) kind->choices = map.choices;
  return *kind;
}

void RuleIndex::mark_overlaps() {
  std::map<std::tuple<Shape, std::string_view, Shape>, IndexedRule*> seen;
  for (IndexedRule& rule : rules_) {
    if (!rule.rule->link) continue;
    const auto [first, added] = seen.try_emplace(
        {rule.places[0].shape, rule.rule->predicate.text, rule.places[2].shape}, &rule);
    if (!added) first->second->overlaps = rule.overlaps = true;
  }
}

// The beginnings of templates are never beginnings of each other, so at most one fits.
const RuleIndex::Kinds& RuleIndex::kinds_near(const rdf::Term& term) const {
  static const Kinds none;
  const auto& heads = kinds_by_head_[term.is_blank() ? 1 : 0];
  const auto after = heads.upper_bound(term.text);
  if (term.is_literal() || after == heads.begin() ||
      !term.text.starts_with(std::prev(after)->first))
    return none;
  return std::prev(after)->second;
}

std::optional<NodeMatch> RuleIndex::match(const rdf::Term& term) const {
  for (const NodeKind* kind : kinds_near(term)) {
    for (size_t i = 0; i < kind->choices.size(); ++i) {
      const mapping::Template& choice = kind->choices[i];
      if (choice.blank != term.is_blank() || !term.text.ends_with(choice.texts.back())) continue;
      if (auto values = choice.match(term.text)) return NodeMatch{kind, i, std::move(*values)};
    }
  }
  return std::nullopt;
}

Shape RuleIndex::shape_of(const rdf::Term& term) const {
  if (term.is_literal()) return literal_shape;
  const std::optional<NodeMatch> found = match(term);
  return found ? found->kind->shape : other_shape;
}

std::vector<rdf::Term> RuleIndex::row_and_cells(const rdf::Term& term) const {
  std::vector<rdf::Term> terms;
  const std::optional<NodeMatch> found = match(term);
  if (!found) return terms;
  const size_t stem = term.text.size() - found->kind->choices[found->choice].texts.back().size();
  for (const NodeKind* kind : kinds_near(term)) {
    terms.push_back(
        {term.kind, term.text.substr(0, stem) + kind->choices[found->choice].texts.back()});
  }
  std::ranges::stable_partition(terms,
                                [&](const rdf::Term& each) { return each.text.size() == stem; });
  return terms;
}

Rules RuleIndex::candidates(const std::array<const rdf::Term*, 3>& terms) const {
  std::array<std::optional<Shape>, 3> shapes;
  const Rules* fewest = nullptr;
  const auto consider = [&](const auto& lists, const auto& key) {
    const auto found = lists.find(key);
    if (found != lists.end() && (fewest == nullptr || found->second.size() < fewest->size()))
      fewest = &found->second;
    return found != lists.end();
  };
  if (terms[1] != nullptr && !(terms[1]->is_iri() && consider(by_predicate_, terms[1]->text)))
    return {};
  for (const size_t place : {0, 2}) {
    if (terms[place] == nullptr) continue;
    if (!consider(by_shape_[place], shapes[place].emplace(shape_of(*terms[place])))) return {};
  }
  Rules found;
  const auto take = [&](const IndexedRule& rule) {
    for (size_t i = 0; i < 3; ++i) {
      const IndexedRule::Place& place = rule.places[i];
      if (terms[i] != nullptr &&
          (place.constant ? *place.constant != *terms[i] : place.shape != shapes[i]))
        return;
    }
    found.push_back(&rule);
  };
  if (fewest == nullptr) {
    std::ranges::for_each(rules_, take);
  } else {
    for (const IndexedRule* rule : *fewest) take(*rule);
  }
  return found;
}

bool RuleIndex::is_shadowed(const rdf::Graph::Entry& entry) const {
  using rdf::Graph;
  return entry[Graph::graph] == Graph::default_graph &&
         stated_shapes_[entry[Graph::subject]] > other_shape &&
         by_predicate_.contains(graph_.stated.term(entry[Graph::predicate]).text);
}

}  // namespace cw::plan
