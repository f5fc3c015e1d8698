// The kinds of node that a view makes, and which of them makes a given term.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "mapping/views/view.hpp"

namespace cw::mapping {

// Terms of different shapes are never equal. Each kind of row and of cell has a shape of its own.
using Shape = std::uint32_t;
using Shapes = std::set<Shape>;
constexpr Shape literal_shape = 0;
constexpr Shape other_shape = 1;

// The rows of one relation, the cells of one of its columns, or what a key names from its values.
struct NodeKind {
  Shape shape = 0;
  size_t relation = 0;
  std::vector<Template> choices;
  std::optional<size_t> cell_of;  // a column
  // Named by values that several rows may have, and that other kinds of this shape may have too.
  bool by_value = false;
};

// How a kind makes a given term.
struct NodeMatch {
  const NodeKind* kind = nullptr;
  size_t choice = 0;
  std::vector<std::string> values;
};

class NodeKinds {
 public:
  NodeKinds() = default;
  explicit NodeKinds(const View& view);
  NodeKinds(NodeKinds&&) noexcept = default;
  NodeKinds& operator=(NodeKinds&&) noexcept = default;
  ~NodeKinds() = default;

  const NodeKind& add_by_value(size_t relation, const Template& name);
  // From now on the node `own` goes by the name `outside` alone.
  void add_alias(const rdf::Term& own, const rdf::Term& outside);

  // The kind that a rule's term makes.
  const NodeKind& of(const Rule& rule, const NodeMap& map) const;
  // The first kind with a node's shape.
  const NodeKind& with_shape(Shape shape) const { return *by_shape_[shape - other_shape - 1]; }
  Shape shape_count() const { return static_cast<Shape>(by_shape_.size()) + other_shape + 1; }

  std::optional<NodeMatch> match(const rdf::Term& term) const;
  Shape shape_of(const rdf::Term& term) const;
  // The row that `term` is or belongs to, and then all the cells that it could have.
  std::vector<rdf::Term> row_and_cells(const rdf::Term& term) const;

  bool has_aliases(Shape shape) const { return aliased_.contains(shape); }
  // `made` is a term as a template makes it.
  rdf::Term shown(rdf::Term made) const;

 private:
  using Kinds = std::vector<const NodeKind*>;

  NodeKind& add(size_t relation, const NodeMap& map);
  const Kinds& kinds_near(const rdf::Term& term) const;
  std::optional<NodeMatch> match_as_made(const rdf::Term& term) const;
  const rdf::Term& as_made(const rdf::Term& term) const;

  std::deque<NodeKind> kinds_;
  Kinds by_shape_;
  std::map<std::vector<std::string>, std::vector<NodeKind*>> by_texts_;
  std::array<std::map<std::string, Kinds>, 2> by_head_;  // of IRIs, and of blank nodes
  std::map<rdf::Term, rdf::Term> outside_names_;
  std::map<rdf::Term, rdf::Term> own_names_;
  Shapes aliased_;
};

// Whether the term is of the row that the rule's link leads to.
inline bool is_linked(const Rule& rule, const NodeMap& map) {
  return rule.link && map.choices[0].columns[0].atom == 1;
}

}  // namespace cw::mapping
