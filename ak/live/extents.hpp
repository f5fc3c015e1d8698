// What each class and property can hold, in terms of kinds of node and of the links between their
// rows. It is the program run on the schema in place of the data, so it errs on the side of "may".
#pragma once

#include "ak/live/reasoning.hpp"

namespace cw::ak {

// From a row along one of its links, or from the link's target back to it.
struct Hop {
  size_t relation = 0;
  size_t link = 0;
  bool backward = false;

  auto operator<=>(const Hop&) const = default;
};

// Along one rule of a mapping.
struct Step {
  size_t rule = 0;
  bool backward = false;
  bool to_one = false;
  bool from_one = false;

  auto operator<=>(const Step&) const = default;
};

enum class Ground : std::uint8_t {
  files,  // it follows from the files alone, so it is worked out already
  rules,  // it follows from rows alone, so its nodes exist
  mixed,
};

struct Member {
  Shape shape = 0;
  Ground ground = Ground::rules;
  bool all = false;     // every node of the shape is one
  bool stated = false;  // and the view's own rule for this class, or one below it, says so

  // Or every node is one whose row has a value in this relation's column.
  std::optional<std::pair<size_t, size_t>> with_column;

  auto operator<=>(const Member&) const = default;
};

struct Edge {
  Shape from = 0;
  Shape to = 0;
  Ground ground = Ground::rules;
  // From the one's row to the other's, less the links that merge rows. None if unknown.
  std::optional<std::vector<Hop>> path;
  std::optional<std::pair<size_t, size_t>> column;  // a literal's relation and column
  std::optional<rdf::Term> constant;                // the object, if it is always the same
  bool unconditional = false;                       // it is there wherever both ends are, so linked
  bool from_all = false;                            // every node of `from` has one
  bool to_all = false;
  std::optional<Step> step;

  Edge reversed() const;
  auto operator<=>(const Edge&) const = default;
};

// What ties do to the families that they bear on.
struct Crowds {
  Shapes families;  // two of whose nodes may be the same
  // For those whose nodes are the same only if the nodes at the end of this edge are.
  std::map<Shape, Edge> anchors;
};

class Extents {
 public:
  Extents(const mapping::View& view, const Reasoning& reasoning, Crowds crowds);

  const std::set<Member>& members(const std::string& type) const;
  const std::set<Edge>& edges(const std::string& property) const;
  std::vector<Edge> edges(const Role& role) const;
  std::vector<Predicate> live_predicates() const;
  bool has_facts(const Predicate& predicate) const { return with_facts_.contains(predicate); }
  // Facts about nodes whose name depends on the data.
  bool has_unsettled_facts(const Predicate& predicate) const {
    return unsettled_.contains(predicate);
  }

  // The shape whose name a node takes from its own row or a parent row, and the one that it may
  // take at last, from a key. Shapes that a tie may join have one group.
  Shape family(Shape shape) const;
  Shape group(Shape shape) const;
  bool has_key_name(Shape family) const { return reasoning_->renamings.contains(family); }
  // Whether a key gives several nodes of the family one name, and whether anything merges them.
  bool shares_names(Shape family) const;
  bool is_many(Shape family) const {
    return shares_names(family) || crowds_.families.contains(family);
  }
  // Whether nodes at the edge's start are the same only if those at its end are already.
  bool follows_anchor(const Edge& edge) const;
  // The same of a cell and its own row.
  bool follows_row(Shape family) const;
  bool is_to_one(const Hop& hop) const;
  bool is_to_one(const Edge& edge) const;
  Shape shape_of(const rdf::Term& term) const;
  const mapping::NodeKinds& kinds() const { return reasoning_->kinds; }

  // Whether the clause can yield anything that depends on the data.
  bool is_live(const Clause& clause) const;
  // Whether all that it can yield are rows or cells that `type` has by the view's own rules.
  bool adds_nothing_to(const Clause& clause, const std::string& type) const;

 private:
  void add_rules();
  void add_facts();
  void add(const std::string& type, const Member& member);
  void add(const std::string& property, const Edge& edge);
  void apply(const Clause& clause);

  const mapping::View* view_;
  const Reasoning* reasoning_;
  Crowds crowds_;
  std::map<rdf::Term, Shape> shapes_of_kept_;
  std::map<std::string, std::set<Member>> members_;
  std::map<std::string, std::set<Edge>> edges_;
  std::set<Predicate> with_facts_;
  std::set<Predicate> unsettled_;
  bool grew_ = false;
};

}  // namespace cw::ak
