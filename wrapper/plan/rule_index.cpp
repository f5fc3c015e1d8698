#include "wrapper/plan/rule_index.hpp"

#include <algorithm>

#include "ak/live/mapped_rules.hpp"
#include "drivers/base/text.hpp"

namespace cw::plan {
namespace {

template <typename Lists>
const Rules* listed(const Lists& lists, const typename Lists::key_type& key,
                    const Rules* otherwise) {
  const auto found = lists.find(key);
  return found != lists.end() ? &found->second : otherwise;
}

}  // namespace

RuleIndex::RuleIndex(const LiveGraph& graph)
    : graph_(graph),
      stated_(indexed(graph.stated)),
      premises_(indexed(graph.reasoning.premises)),
      unsettled_(indexed(graph.reasoning.unsettled)) {
  for (const mapping::Rule& rule : graph.view.rules) {
    IndexedRule& added = rules_.emplace_back(indexed(rule));
    added.defined = graph.reasoning.defined_in(rule);
    has_mapping_ = has_mapping_ || ak::is_mapped(rule, kinds());
    const std::string property(mapping::property_of(rule));
    (property.empty() ? unfixed_ : by_predicate_[property]).push_back(&added);
    for (const size_t place : {0, 2}) {
      for (const Shape shape : added.places[place].shapes())
        by_shape_[place][shape].push_back(&added);
    }
  }
  for (auto& [property, rules] : by_predicate_) {
    Rules all;
    std::ranges::merge(rules, unfixed_, std::back_inserter(all), {}, &IndexedRule::rule,
                       &IndexedRule::rule);
    rules = std::move(all);
  }
  for (const auto& [shape, renaming] : graph.reasoning.renamings)
    renamings_[shape] = indexed(renaming.rule);
  mark_overlaps();
}

IndexedRule RuleIndex::indexed(const mapping::Rule& rule) const {
  const auto place_of = [&](const mapping::TermMap& map) -> IndexedRule::Place {
    if (const auto* constant = std::get_if<rdf::Term>(&map))
      return {shape_of(*constant), eval::make_value(*constant)};
    if (const auto* literal = std::get_if<mapping::LiteralMap>(&map))
      return {.column = literal->column.column, .atom = literal->column.atom};
    const auto& node = std::get<mapping::NodeMap>(map);
    const NodeKind& kind = kinds().of(rule, node);
    return {.shape = kind.shape, .node = &kind, .atom = mapping::atom_of(map)};
  };
  static const IndexedRule::Place unnamed{other_shape, eval::make_value(mapping::default_graph())};
  return {&rule,
          {place_of(rule.subject), place_of(rule.predicate), place_of(rule.object),
           rule.graph ? place_of(*rule.graph) : unnamed}};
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
    if (rule.rule->links.empty() || ak::is_mapped(*rule.rule, kinds())) continue;
    const auto [first, added] = seen.try_emplace(
        {rule.places[0].shape, mapping::property_of(*rule.rule), rule.places[2].shape}, &rule);
    if (!added) first->second->overlaps = rule.overlaps = true;
  }
}

bool RuleIndex::may_give(const IndexedRule::Place& place, const rdf::Term& term,
                         Shape shape) const {
  if (place.constant) return *place.constant == term;
  if (place.shape != shape && place.shape != mixed_shape) return false;
  return place.node == nullptr || !place.node->is_mapped() || kinds().may_make(*place.node, term);
}

Rules RuleIndex::candidates(const std::array<const rdf::Term*, 3>& terms,
                            const rdf::Term* graph) const {
  static const Rules none;
  std::array<Shape, 3> shapes{};
  const Rules* fewest = nullptr;

  for (size_t i = 0; i < 3; ++i) {
    if (terms[i] == nullptr) continue;
    shapes[i] = shape_of(*terms[i]);
    const Rules* some = i == 1 ? listed(by_predicate_, terms[i]->text, &unfixed_)
                               : listed(by_shape_[i], shapes[i], &none);
    if (fewest == nullptr || some->size() < fewest->size()) fewest = some;
  }
  const Shape of_graph = graph != nullptr ? shape_of(*graph) : other_shape;
  Rules found;
  const auto take = [&](const IndexedRule& rule) {
    for (size_t i = 0; i < 3; ++i) {
      if (terms[i] != nullptr && !may_give(rule.places[i], *terms[i], shapes[i])) return;
    }
    if (graph != nullptr ? may_give(rule.places[3], *graph, of_graph)
                         : rule.rule->graph.has_value())
      found.push_back(&rule);
  };
  if (fewest == nullptr) {
    std::ranges::for_each(rules_, take);
  } else {
    for (const IndexedRule* rule : *fewest) take(*rule);
  }
  return found;
}

const mapping::Link& RuleIndex::own_link(size_t relation, const mapping::Link& link) const {
  const mapping::Link& key = mapping::as_foreign_key(graph_.view.relations[relation], link);
  if (&key != &link || contains(graph_.view.relations[relation].links, link)) return key;
  const std::lock_guard lock(mutex_);
  std::deque<mapping::Link>& known = links_[relation];
  const auto found = std::ranges::find(known, link);
  return found != known.end() ? *found : known.emplace_back(link);
}

bool RuleIndex::is_shadowed(const IndexedGraph& facts, const rdf::Graph::Entry& entry) const {
  using rdf::Graph;
  if (&facts != &stated_) return false;
  const auto term = [&](Graph::Place place) { return &facts.graph->term(entry[place]); };
  const bool unnamed = entry[Graph::graph] == Graph::default_graph;
  if (has_mapping_) {
    return !candidates({term(Graph::subject), term(Graph::predicate), term(Graph::object)},
                       unnamed ? &mapping::default_graph() : nullptr)
                .empty();
  }
  return unnamed && facts.shapes[entry[Graph::subject]] > other_shape &&
         by_predicate_.contains(term(Graph::predicate)->text);
}

}  // namespace cw::plan
