// The productions of the grammar that one file needs from another.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "wrapper/sparql/parse/context.hpp"

namespace cw::sparql {

// terms.cpp

bool at_iri(const Context& in);
bool at_constant(const Context& in);  // an IRI or a literal
std::string read_bracketed_iri(Context& in);
rdf::Term read_iri(Context& in);
rdf::Term read_constant(Context& in);
Variable read_variable(Context& in);
Node read_variable_or_iri(Context& in);

// paths.cpp

bool at_path(const Context& in);
Path read_path(Context& in);
rdf::Term read_property(Context& in);  // an IRI, or "a"

// triples.cpp

// A run of triples, which only a FILTER may interrupt. A blank node's label belongs to one run.
struct Block {
  size_t number = 0;
  std::vector<Triple> triples;
  std::vector<PathPattern> paths;
};
bool at_triples(const Context& in);
void read_triples(Context& in, Block& block);  // those of one subject
std::vector<Triple> read_template(Context& in);

// expressions.cpp

Expression read_expression(Context& in);
bool at_constraint(const Context& in);
Expression read_constraint(Context& in);  // an expression in brackets, or a call
Expression mention(Variable variable);
Expression all_of(std::vector<Expression> conditions);  // of one or more

// patterns.cpp

PatternPtr read_group(Context& in);
PatternPtr read_values(Context& in);  // after the keyword
PatternPtr joined(Context& in, const std::vector<PatternPtr>& parts);

// select.cpp

struct Selection {
  struct Item {
    Variable variable = 0;
    std::optional<Expression> expression;
    size_t offset = 0;
  };
  bool distinct = false;
  std::optional<size_t> star;  // its offset
  std::vector<Item> items;
  std::vector<Aggregate> aggregates;
  std::vector<Variable> variables;  // the columns, once the modifiers are read
};
Selection read_selection(Context& in);
// All that follows the WHERE clause. Only a SELECT has a selection.
PatternPtr read_modifiers(Context& in, PatternPtr where, Selection* selection);
PatternPtr read_subquery(Context& in);

}  // namespace cw::sparql
