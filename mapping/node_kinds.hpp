// The kinds of term that a view's templates make, and which of them makes a given term.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "mapping/overlap.hpp"
#include "mapping/views/view.hpp"

namespace cw::mapping {

// Terms of different shapes are never equal. Each kind of row and of cell has a shape of its own,
// and so has each template of a mapping that is reversible and overlaps no other.
using Shape = std::uint32_t;
using Shapes = std::set<Shape>;
constexpr Shape literal_shape = 0;
constexpr Shape other_shape = 1;
// Of the remaining kinds, whose terms have one shape or another as the data has it.
constexpr Shape mixed_shape = UINT32_MAX;

// The rows of one relation, the cells of one of its columns, what a key names from its values, or
// what a mapping's template makes of a relation.
struct NodeKind {
  Shape shape = 0;
  size_t relation = 0;
  std::vector<Template> choices;
  std::optional<size_t> cell_of;  // a column
  // Named by values that several rows may have, and that other kinds of this shape may have too.
  bool by_value = false;
  bool of_key = false;         // it is the name that an owl:hasKey gives
  bool reversible = true;      // different values make different terms
  std::vector<bool> integers;  // which columns of a mapping's template hold them
  Shapes shapes;               // that its terms may have

  bool is_mapped() const { return (by_value && !of_key) || shape == mixed_shape; }
  NodeMap map() const { return {choices, by_value && !of_key}; }
};

// How a kind makes a given term.
struct NodeMatch {
  const NodeKind* kind = nullptr;
  size_t choice = 0;
  Values values;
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
  Shapes shapes_of(const Rule& rule, const TermMap& map) const;
  // The first kind with a node's shape. Of a mapping's, one whose terms name rows, if any does.
  const NodeKind& with_shape(Shape shape) const { return *by_shape_[shape - other_shape - 1]; }
  Shape shape_count() const { return static_cast<Shape>(by_shape_.size()) + other_shape + 1; }
  const std::vector<NodeKind*>& mixed() const { return mixed_; }

  // By the first kind of the term's shape.
  std::optional<NodeMatch> match(const rdf::Term& term) const;
  // Every way in which `kind` makes it. None if they are too many to list.
  std::optional<std::vector<NodeMatch>> matches(const NodeKind& kind, const rdf::Term& term) const;
  bool may_make(const NodeKind& kind, const rdf::Term& term) const;
  Shape shape_of(const rdf::Term& term) const;
  // The row that `term` is or belongs to, and then all the cells that it could have.
  std::vector<rdf::Term> row_and_cells(const rdf::Term& term) const;

  bool has_aliases(Shape shape) const { return aliased_.contains(shape); }
  // `made` is a term as a template makes it.
  rdf::Term shown(rdf::Term made) const;

 private:
  using Kinds = std::vector<const NodeKind*>;

  using MappedKey = std::pair<size_t, std::vector<Template>>;

  static MappedKey key_of(const Rule& rule, const NodeMap& map);
  NodeKind& add(size_t relation, const NodeMap& map);
  void add_mapped(const View& view, const Rule& rule, const NodeMap& map);
  void shape_mapped(const View& view);
  void give_shape(const View& view, const std::vector<NodeKind*>& alike);
  void note_overlap(NodeKind& mixed, Shape shape) const;
  const Kinds& kinds_near(const rdf::Term& term) const;
  std::optional<NodeMatch> match_as_made(const rdf::Term& term) const;
  std::optional<NodeMatch> match_mapped(const rdf::Term& term) const;
  const rdf::Term& as_made(const rdf::Term& term) const;

  std::deque<NodeKind> kinds_;
  Kinds by_shape_;
  std::map<std::vector<std::string>, std::vector<NodeKind*>> by_texts_;
  std::array<std::map<std::string, Kinds>, 2> by_head_;  // of IRIs, and of blank nodes
  std::map<MappedKey, NodeKind*> mapped_;
  std::map<size_t, std::map<std::string, Kinds, std::less<>>> mapped_by_head_;  // by its length
  std::vector<TypedTemplate> claimed_;  // the templates that have a shape
  std::vector<NodeKind*> mixed_;
  std::map<rdf::Term, rdf::Term> outside_names_;
  std::map<rdf::Term, rdf::Term> own_names_;
  Shapes aliased_;
};

// Whether the two may make the same term.
bool may_meet(const NodeKind& a, const NodeKind& b);
// Whether the kind may make the literal of a column of that type.
bool may_meet(const NodeKind& kind, const LiteralType& type);

// The columns of its first choice.
db::Key columns_of(const NodeKind& kind);
// Whether no two rows of its table make the same term.
bool names_rows(const NodeKind& kind, const db::Table& table);

}  // namespace cw::mapping
