// The tree of operators that a query becomes. Nodes never change, and may be shared.
#pragma once

#include <variant>

#include "wrapper/plan/block/block.hpp"

namespace cw::plan {

struct Node;
using NodePtr = std::shared_ptr<const Node>;
using Expressions = std::vector<sparql::Expression>;

// One statement.
struct Fetch {
  Block block;
};
// The triples of one relation's rules, from plain scans, matched against a pattern by us.
struct Scan {
  sparql::Triple triple;
  Rules rules;
  sparql::Node graph;
};
// The shapes of a subject and an object, for each only if a renaming starts from it.
using RenamedEnds = std::array<std::optional<Shape>, 2>;
// Triples in memory, of the merge of `graphs`.
struct Facts {
  sparql::Triple triple;
  const IndexedGraph* source = nullptr;
  std::vector<rdf::Graph::Id> graphs;
  bool shadowed = false;            // those that a rule might give too, or else the others
  std::optional<RenamedEnds> ends;  // only those with these
};
// The matches among all that follows from the input's triples, which come in `input`.
struct Fixpoint {
  sparql::Triple triple;
  std::array<Variable, 3> input{};
  const ak::Definition* definition = nullptr;  // that the input is for; null for the whole graph
};
// Its input's solutions, with the kept names of the individuals that ties make the same.
struct Unify {
  struct End {
    Variable name = 0;  // in the input
    sparql::Node kept;
  };
  std::vector<End> ends;
  bool mixes = false;        // nodes of different tables can give the same solution
  bool only_former = false;  // only where the name is an IRI that is not kept
};
struct Table {
  std::vector<Variable> variables;
  std::vector<std::vector<eval::Value>> rows;
};
struct Union {};
// The first input comes in batches, whose values narrow the second.
struct Join {
  enum class Kind : std::uint8_t { inner, left, minus, absent, mark };
  Kind kind = Kind::inner;
  Expressions conditions;
  Variable mark = 0;  // gets whether there was a partner
};
struct Filter {
  Expressions conditions;
};
struct Assignment {
  Variable variable = 0;
  sparql::Expression expression;
};
struct Extend {
  std::vector<Assignment> assignments;
};
struct Group {
  std::vector<Variable> keys;
  std::vector<sparql::Aggregate> aggregates;
  std::vector<Variable> visible;  // for COUNT(DISTINCT *)
};
struct Order {
  std::vector<sparql::OrderKey> keys;
  std::optional<std::uint64_t> limit;
};
struct Distinct {
  std::vector<Variable> variables;
};
struct Slice {
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
};
// A path of repeated steps. The first input gives the steps, from `from` to `to`. If there is a
// second, it gives the graph's nodes in `from`, for paths of no steps between two variables.
struct Closure {
  sparql::Node subject;
  sparql::Node object;
  Variable from = 0;
  Variable to = 0;
  bool zero_steps = false;
  bool many_steps = false;
  bool ends_are_nodes = false;  // values from outside need no test for being in the graph
  std::string text;
};

using Operator = std::variant<Fetch, Scan, Facts, Fixpoint, Unify, Table, Union, Join, Filter,
                              Extend, Group, Order, Distinct, Slice, Closure>;

struct Node {
  Operator op;
  std::vector<NodePtr> inputs;
  std::string why;                 // this is not left to the database
  std::optional<rdf::Term> graph;  // that its expressions' EXISTS look in

  std::set<const ak::Origin*> reasons;  // the axioms that it stands on

  Variables variables;  // that it may bind
  Variables certain;
  std::map<Variable, Shapes> shapes;  // of some of the certain ones
  Variables narrowable;               // knowing their values saves it work
  double rows = 1;                    // a guess
  bool stable = true;                 // it gives the same solutions each time
  bool has_subqueries = false;        // its own expressions run an EXISTS for each solution
  size_t depth = 1;
  size_t operators = 1;  // with its inputs, a shared one counting each time
};

// Works out what the operator binds from its inputs. Scan, Facts, Fixpoint and Unify come with that
// filled in.
NodePtr make_node(Node node);

inline std::array<const sparql::Node*, 3> places_of(const sparql::Triple& triple) {
  return {&triple.subject, &triple.predicate, &triple.object};
}

Variables variables_in(const sparql::Triple& triple);
RenamedEnds renamed_ends(const RuleIndex& index, Shape subject, Shape object);

}  // namespace cw::plan
