// A query as the algebra of SPARQL 1.1, section 18. Trees are immutable and share their parts.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::sparql {

// An index into Query::variables. A subquery's unprojected variables have indexes of their own, so
// one index never means two things. Blank nodes in patterns are variables too.
using Variable = std::uint32_t;

using Node = std::variant<Variable, rdf::Term>;

struct Pattern;
using PatternPtr = std::shared_ptr<const Pattern>;

// clang-format off
enum class Op : std::uint8_t {
  constant, variable, exists, cast, unknown_function,
  logical_or, logical_and, logical_not,  // "or" and "and" take two or more arguments
  equal, not_equal, less, less_or_equal, greater, greater_or_equal, in,
  add, subtract, multiply, divide, plus, minus,
  bound, if_then_else, coalesce, same_term, is_iri, is_blank, is_literal, is_numeric,
  str, lang, datatype, iri, bnode, strdt, strlang, uuid, struuid,
  strlen, substr, ucase, lcase, strstarts, strends, contains, strbefore, strafter,
  encode_for_uri, concat, lang_matches, regex, replace,
  abs, round, ceil, floor, rand,
  now, year, month, day, hours, minutes, seconds, timezone, tz,
  md5, sha1, sha256, sha384, sha512,
};
// clang-format on

// NOT IN and NOT EXISTS are `logical_not` around `in` and `exists`.
struct Expression {
  Op op = Op::constant;
  std::vector<Expression> arguments;
  rdf::Term term;         // the constant; or the IRI of a cast or of an unknown function
  Variable variable = 0;  // for `variable`
  PatternPtr pattern;     // for `exists`
};

struct Path {
  enum class Kind : std::uint8_t {
    link,
    negated,  // one forward step by any property but those of `parts`, which are links
    inverse,
    sequence,
    alternative,
    zero_or_one,
    zero_or_more,
    one_or_more,
  };
  Kind kind = Kind::link;
  rdf::Term property;  // for `link`
  std::vector<Path> parts;
};

struct Triple {
  Node subject;
  Node predicate;
  Node object;
};

struct Aggregate {
  enum class Kind : std::uint8_t { count, sum, min, max, avg, sample, group_concat };
  Kind kind = Kind::count;
  bool distinct = false;
  std::optional<Expression> argument;  // none for COUNT(*)
  std::string separator = " ";
  Variable result = 0;
};

struct OrderKey {
  Expression expression;
  bool descending = false;
};

// With no triples, the one empty solution.
struct Bgp {
  std::vector<Triple> triples;
};
// Only what triples can't say: the parser turns links, inverses and sequences at the top of a path
// into triples and further path patterns.
struct PathPattern {
  Node subject;
  Path path;
  Node object;
};
struct Join {
  std::vector<PatternPtr> parts;
};
struct LeftJoin {
  PatternPtr left;
  PatternPtr right;
  std::optional<Expression> condition;
};
struct Union {
  std::vector<PatternPtr> parts;
};
struct Minus {
  PatternPtr left;
  PatternPtr right;
};
struct Filter {
  PatternPtr input;
  Expression condition;
};
struct InGraph {
  Node name;
  PatternPtr input;
};
struct Extend {
  PatternPtr input;
  Variable variable = 0;
  Expression expression;
};
struct Values {
  std::vector<Variable> variables;
  std::vector<std::vector<std::optional<rdf::Term>>> rows;
};
// A key that is an expression is bound by an Extend beneath. Expressions above name aggregates by
// their result variables.
struct Group {
  PatternPtr input;
  std::vector<Variable> keys;
  std::vector<Aggregate> aggregates;
};
struct Order {
  PatternPtr input;
  std::vector<OrderKey> keys;
};
struct Project {
  PatternPtr input;
  std::vector<Variable> variables;
};
// REDUCED leaves no node.
struct Distinct {
  PatternPtr input;
};
struct Slice {
  PatternPtr input;
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
};

struct Pattern {
  std::variant<Bgp, PathPattern, Join, LeftJoin, Union, Minus, Filter, InGraph, Extend, Values,
               Group, Order, Project, Distinct, Slice>
      node;
};

struct VariableInfo {
  std::string name;     // without "?"
  bool hidden = false;  // made for a blank node, a path or an aggregate; no * selects it
};

// FROM and FROM NAMED.
struct Dataset {
  std::vector<rdf::Term> default_graphs;
  std::vector<rdf::Term> named_graphs;
};

struct Query {
  enum class Form : std::uint8_t { select, ask, construct, describe };
  Form form = Form::select;
  std::vector<VariableInfo> variables;
  PatternPtr pattern;              // with all its modifiers
  std::vector<Variable> selected;  // the columns of a SELECT, in order
  std::vector<Triple> construct;   // here a blank node is a term, made anew for each solution
  std::vector<Node> described;
  std::optional<Dataset> dataset;
  std::string base;
  rdf::Prefixes prefixes;  // the predeclared ones and the query's own
};

}  // namespace cw::sparql
