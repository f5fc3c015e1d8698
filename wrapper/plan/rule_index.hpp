// The view's rules, and the stated triples, indexed for finding what can match a pattern.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

#include "wrapper/eval/solution.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw::plan {

// Terms of different shapes are never equal. Each kind of row and of cell has a shape of its own.
using Shape = std::uint32_t;
using Shapes = std::set<Shape>;
constexpr Shape literal_shape = 0;
constexpr Shape other_shape = 1;

// The rows of one relation, or the cells of one of its columns.
struct NodeKind {
  Shape shape = 0;
  size_t relation = 0;
  std::vector<mapping::Template> choices;
};

// How a kind makes a given term.
struct NodeMatch {
  const NodeKind* kind = nullptr;
  size_t choice = 0;
  std::vector<std::string> values;
};

struct IndexedRule {
  // One of `constant` and `node` is set, or else it is the literal of `column`.
  struct Place {
    Shape shape = literal_shape;
    eval::Value constant;
    const NodeKind* node = nullptr;
    size_t column = 0;
    bool linked = false;  // it is of the row that the link leads to
  };
  const mapping::Rule* rule = nullptr;
  std::array<Place, 3> places;  // subject, predicate, object
  bool overlaps = false;        // another rule may give the same triple
};
using Rules = std::vector<const IndexedRule*>;

class RuleIndex {
 public:
  // `graph` must outlive it.
  explicit RuleIndex(const LiveGraph& graph);
  RuleIndex(const RuleIndex&) = delete;
  RuleIndex& operator=(const RuleIndex&) = delete;

  const LiveGraph& graph() const { return graph_; }

  std::optional<NodeMatch> match(const rdf::Term& term) const;
  Shape shape_of(const rdf::Term& term) const;
  // The row that `term` is or belongs to, and then all the cells that it could have.
  std::vector<rdf::Term> row_and_cells(const rdf::Term& term) const;

  // Those that may give a triple with these terms, in the view's order. Null is any term.
  Rules candidates(const std::array<const rdf::Term*, 3>& terms) const;

  Shape stated_shape(rdf::Graph::Id id) const { return stated_shapes_[id]; }
  // Whether a rule might give this stated triple too.
  bool is_shadowed(const rdf::Graph::Entry& entry) const;

 private:
  using Kinds = std::vector<const NodeKind*>;

  IndexedRule::Place place_of(const mapping::Rule& rule, const mapping::TermMap& map);
  const NodeKind& kind_of(size_t relation, const mapping::NodeMap& map);
  void mark_overlaps();
  const Kinds& kinds_near(const rdf::Term& term) const;

  const LiveGraph& graph_;
  std::deque<NodeKind> kinds_;
  std::map<std::vector<std::string>, NodeKind*> kind_by_texts_;
  std::array<std::map<std::string, Kinds>, 2> kinds_by_head_;  // of IRIs, and of blank nodes
  std::deque<IndexedRule> rules_;
  std::unordered_map<std::string, Rules> by_predicate_;
  std::array<std::map<Shape, Rules>, 3> by_shape_;
  std::vector<Shape> stated_shapes_;
};

}  // namespace cw::plan
