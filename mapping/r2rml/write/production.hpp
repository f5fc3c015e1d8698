// What a mapping is written from: for each of these rows, there is this triple.
#pragma once

#include <set>

#include "drivers/sql/grammar.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::mapping::r2rml::out {

// A constant; or else a template if it has texts, or else one value.
struct TermMap {
  std::optional<rdf::Term> constant;
  std::vector<std::string> texts;  // around and between the values
  std::vector<sql::Expr> values;
  rdf::TermKind kind = rdf::TermKind::iri;
  std::string datatype;  // if it is not the natural one
  std::string language;
  bool corrected = false;  // values are read as cw:datatype reads them

  bool is_absent() const { return !constant && texts.empty() && values.empty(); }
  bool operator==(const TermMap&) const = default;
};

// There is no triple where a term is missing for a NULL.
struct Production {
  size_t source = 0;
  const sql::Grammar* grammar = nullptr;
  sql::Select rows;  // its tables and conditions, with no items
  TermMap subject;
  TermMap predicate;
  TermMap object;
  TermMap graph;                  // absent for the default graph
  std::set<std::string> reasons;  // the axioms behind it
};

}  // namespace cw::mapping::r2rml::out
