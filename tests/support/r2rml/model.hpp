// An R2RML mapping together with the rows of its logical tables. It can be written as Turtle for
// the program, and evaluated naively for the graph that the program must give.
#pragma once

#include <map>
#include <optional>

#include "tests/support/graphs.hpp"
#include "tests/support/system/process.hpp"

namespace cw::test::model {

// Each value as its natural literal. A NULL is absent.
using Row = std::map<std::string, rdf::Term>;

struct LogicalTable {
  std::string name;
  std::string query;  // if it has no name
  Words columns;
  std::vector<Row> rows;
};

// A constant; or else a template if it has texts, or else a column.
struct TermMap {
  std::optional<rdf::Term> constant;
  Words columns;
  Words texts;  // around and between the columns
  rdf::TermKind kind = rdf::TermKind::iri;
  std::string datatype;
  std::string language;
};

struct Reference {
  size_t parent = 0;
  std::vector<std::pair<std::string, std::string>> joins;  // a child's column, and a parent's
};

struct PredicateObjectMap {
  std::vector<TermMap> predicates;
  std::vector<TermMap> objects;
  std::vector<Reference> references;
  std::vector<TermMap> graphs;
};

struct TriplesMap {
  LogicalTable table;
  TermMap subject;
  Words classes;
  std::vector<TermMap> graphs;
  std::vector<PredicateObjectMap> properties;
};

struct Mapping {
  std::string source;  // empty if there is only one
  std::string base;
  bool loose_text = false;  // SQL's equality ignores case and trailing spaces
  std::vector<TriplesMap> maps;
};

constexpr const char* default_graph = "http://www.w3.org/ns/r2rml#defaultGraph";

std::string as_turtle(const Mapping& mapping);

// By section 11 of the Recommendation, with nested loops.
Graph evaluate(const Mapping& mapping);

}  // namespace cw::test::model
