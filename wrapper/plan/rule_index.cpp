#include "wrapper/plan/rule_index.hpp"

#include <algorithm>

namespace cw::plan {

RuleIndex::RuleIndex(const LiveGraph& graph)
    : graph_(graph),
      stated_(indexed(graph.stated)),
      premises_(indexed(graph.reasoning.premises)),
      unsettled_(indexed(graph.reasoning.unsettled)) {
  for (const mapping::Rule& rule : graph.view.rules) {
    const IndexedRule& added = rules_.emplace_back(indexed(rule));
    by_predicate_[rule.predicate.text].push_back(&added);
    for (const size_t place : {0, 2}) by_shape_[place][added.places[place].shape].push_back(&added);
  }
  for (const auto& [shape, renaming] : graph.reasoning.renamings)
    renamings_[shape] = indexed(renaming.rule);
  mark_overlaps();
}

IndexedRule RuleIndex::indexed(const mapping::Rule& rule) const {
  const auto place_of = [&](const mapping::TermMap& map) -> IndexedRule::Place {
    if (const auto* constant = std::get_if<rdf::Term>(&map))
      return {other_shape, eval::make_value(*constant)};
    if (const auto* literal = std::get_if<mapping::LiteralMap>(&map))
      return {.column = literal->column.column};
    const auto& node = std::get<mapping::NodeMap>(map);
    const NodeKind& kind = kinds().of(rule, node);
    return {.shape = kind.shape, .node = &kind, .linked = mapping::is_linked(rule, node)};
  };
  return {&rule, {place_of(rule.subject), place_of(rule.predicate), place_of(rule.object)}};
}

IndexedGraph RuleIndex::indexed(const rdf::Graph& graph) const {
  IndexedGraph result{&graph};
  for (rdf::Graph::Id id = 0; id < graph.term_count(); ++id)
    result.shapes.push_back(shape_of(graph.term(id)));
  return result;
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

bool RuleIndex::is_shadowed(const IndexedGraph& facts, const rdf::Graph::Entry& entry) const {
  using rdf::Graph;
  return &facts == &stated_ && entry[Graph::graph] == Graph::default_graph &&
         facts.shapes[entry[Graph::subject]] > other_shape &&
         by_predicate_.contains(facts.graph->term(entry[Graph::predicate]).text);
}

}  // namespace cw::plan
