// The view's rules, indexed for finding those that can match a pattern.
#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <unordered_map>

#include "wrapper/eval/solution.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw::plan {

using mapping::literal_shape;
using mapping::mixed_shape;
using mapping::NodeKind;
using mapping::NodeMatch;
using mapping::other_shape;
using mapping::Shape;
using mapping::Shapes;

struct IndexedRule {
  // One of `constant` and `node` is set, or else it is the literal of `column`.
  struct Place {
    Shape shape = literal_shape;
    eval::Value constant;
    const NodeKind* node = nullptr;
    size_t column = 0;
    size_t atom = 0;  // of the rule

    Shapes shapes() const { return node != nullptr ? node->shapes : Shapes{shape}; }
  };
  const mapping::Rule* rule = nullptr;
  std::array<Place, 4> places;  // subject, predicate, object, graph
  // Those of its classes and properties that knowledge gives a definition.
  std::vector<ak::Predicate> defined;
  bool overlaps = false;  // another rule may give the same triple
};
using Rules = std::vector<const IndexedRule*>;

// Triples in memory, with the shape of each term.
struct IndexedGraph {
  const rdf::Graph* graph = nullptr;
  std::vector<Shape> shapes;
};

class RuleIndex {
 public:
  // `graph` must outlive it.
  explicit RuleIndex(const LiveGraph& graph);
  RuleIndex(const RuleIndex&) = delete;
  RuleIndex& operator=(const RuleIndex&) = delete;

  const LiveGraph& graph() const { return graph_; }
  const ak::Reasoning& reasoning() const { return graph_.reasoning; }
  const mapping::NodeKinds& kinds() const { return graph_.reasoning.kinds; }
  std::optional<NodeMatch> match(const rdf::Term& term) const { return kinds().match(term); }
  Shape shape_of(const rdf::Term& term) const { return kinds().shape_of(term); }

  // Those that may give a triple with these terms, in the view's order. Null is any term, or any
  // named graph.
  Rules candidates(const std::array<const rdf::Term*, 3>& terms,
                   const rdf::Term* graph = &mapping::default_graph()) const;
  // One object for each link from a relation, so that two conditions over it compare equal.
  const mapping::Link& own_link(size_t relation, const mapping::Link& link) const;
  // The rule by which nodes of a shape give up their name.
  const IndexedRule& renaming(Shape shape) const { return renamings_.at(shape); }

  const IndexedGraph& stated() const { return stated_; }
  const IndexedGraph& premises() const { return premises_; }
  const IndexedGraph& unsettled() const { return unsettled_; }
  // Whether a rule might give this triple too.
  bool is_shadowed(const IndexedGraph& facts, const rdf::Graph::Entry& entry) const;

 private:
  IndexedRule indexed(const mapping::Rule& rule) const;
  IndexedGraph indexed(const rdf::Graph& graph) const;
  void mark_overlaps();
  bool may_give(const IndexedRule::Place& place, const rdf::Term& term, Shape shape) const;

  const LiveGraph& graph_;
  std::deque<IndexedRule> rules_;
  std::map<Shape, IndexedRule> renamings_;
  std::unordered_map<std::string, Rules> by_predicate_;
  std::array<std::map<Shape, Rules>, 3> by_shape_;
  Rules unfixed_;  // whose property the rows decide
  bool has_mapping_ = false;
  mutable std::mutex mutex_;
  mutable std::map<size_t, std::deque<mapping::Link>> links_;
  IndexedGraph stated_;
  IndexedGraph premises_;
  IndexedGraph unsettled_;
};

}  // namespace cw::plan
