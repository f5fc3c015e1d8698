// The knowledge, compiled against the view: what each class and property is in terms of the rules,
// and which names give way to which. It reads no data.
#pragma once

#include "ak/logic/entail.hpp"
#include "ak/logic/translate.hpp"
#include "mapping/node_kinds.hpp"

namespace cw::ak {

using mapping::Shape;
using mapping::Shapes;

struct Predicate {
  std::string iri;
  bool is_class = false;

  auto operator<=>(const Predicate&) const = default;
};

Predicate predicate_of(const Goal& goal);
// None if the rows decide it.
std::optional<Predicate> fixed_predicate(const mapping::Rule& rule);
Predicate predicate_of(const rdf::Term& property, const rdf::Term& object);

// The axioms behind something, for plans.
using Reasons = std::vector<const Origin*>;

// The view's own rules for a predicate, perhaps read backwards.
struct RawSource {
  std::string iri;
  bool inverse = false;
  Reasons reasons;
};

struct Derivation {
  Clause clause;
  Reasons reasons;
};

// A predicate that the database bears on. The hierarchy beneath it is folded in.
struct Definition {
  std::vector<RawSource> sources;
  std::vector<Derivation> derivations;
  // Recursive ones that each add a step before the first argument, or after the second. The head
  // has the step's two ends, and the recursive goal is gone from the body.
  std::vector<Derivation> steps_before;
  std::vector<Derivation> steps_after;
  const Origin* transitive = nullptr;
  bool in_memory = false;  // its recursion is of no simpler kind, or it is too large to unfold
  // It gives the same whether ties are applied to what it reads or to what it yields.
  bool before_ties = false;
  Shapes subjects;  // what its terms can be, under their kept names
  Shapes objects;
};

// Nodes of one shape give up their name for another, wherever the rule has a triple for them.
struct Renaming {
  mapping::Rule rule;  // of owl:sameAs
  Shape to = 0;
  bool total = false;  // it has one for each
  const Origin* origin = nullptr;
};

// Members that have the same anchors, or anchors that are the same, are one individual. No renaming
// can say which those are, so they are looked up when they are met.
struct Tie {
  std::vector<Role> roles;  // from a member to each of its anchors; if several, to literals
  Shapes members;
  Shapes anchors;
  const Origin* origin = nullptr;
};

struct Reasoning {
  mapping::NodeKinds kinds;
  std::unique_ptr<const Program> program;  // null if nothing is inferred
  // What each of the view's rules may give in the default graph. If the rows decide that, only what
  // the knowledge bears on.
  std::map<const mapping::Rule*, std::vector<Predicate>> given;
  // Only those that are more than the view's own rules for them.
  std::map<Predicate, Definition> definitions;
  std::map<Shape, Renaming> renamings;
  std::vector<Tie> ties;         // they apply after the renamings
  std::map<Shape, Shapes> tied;  // the shapes that they bear on, each with all that it may meet
  // The facts of the files, with what follows from them alone.
  rdf::Graph premises;
  // Those of them that are to be shown, but only with a definition's or a renaming's say.
  rdf::Graph unsettled;
  std::map<rdf::Term, rdf::Term> kept;  // the names that those facts make give way
  // If set, the axiom whose equalities depend on the data, so that all must be worked out in
  // memory.
  const Origin* dynamic_equality = nullptr;
  std::string key_base;

  bool affects_data() const {
    return dynamic_equality != nullptr || !definitions.empty() || !renamings.empty() ||
           !ties.empty() || !kept.empty();
  }
  // Those of the rule's classes and properties that have a definition.
  std::vector<Predicate> defined_in(const mapping::Rule& rule) const;
  // Whether the rule's triples are in the graph as they are, and are all that there are of its
  // predicate.
  bool leaves_alone(const mapping::Rule& rule) const;
  // The shape itself, and those that it may give way to, in turn.
  std::vector<Shape> names_for(Shape shape) const;
  bool may_be_renamed(Shape shape) const {
    return renamings.contains(shape) || tied.contains(shape);
  }
  // The name that an individual goes by, unless that takes a look at the data.
  std::optional<rdf::Term> lasting_name(const rdf::Term& name) const;
  // With the shape itself.
  Shapes tied_with(Shape shape) const;
  bool is_view_node(const rdf::Term& term) const {
    return kinds.shape_of(term) > mapping::other_shape;
  }
  Rank rank(const mapping::View& view, const rdf::Term& name) const;
};

struct ReasoningRequest {
  const mapping::View& view;
  const rdf::Graph& graph;  // the Schemas and the knowledge
  PlaceOf place_of;
  EntailOptions options;  // its `rank` is ours to set
  bool data_only = false;
  Warn warn;
};

// Returns the triples that stand in the graph whatever the data is.
rdf::Graph compile(const ReasoningRequest& request, Reasoning& reasoning);

bool is_auxiliary(const rdf::Term& property, const rdf::Term& object);

}  // namespace cw::ak
