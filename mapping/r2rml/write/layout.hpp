// Arranges productions into triples maps, as few and as plain as they allow.
#pragma once

#include "mapping/r2rml/write/production.hpp"

namespace cw::mapping::r2rml::out {

struct Join {
  sql::Expr child;
  sql::Expr parent;

  bool operator==(const Join&) const = default;
};

struct Property {
  TermMap predicate;
  TermMap graph;
  TermMap object;
  std::optional<size_t> parent;  // a triples map, whose subjects are the objects
  std::vector<Join> joins;

  bool operator==(const Property&) const = default;
};

struct TriplesMap {
  std::string name;
  size_t source = 0;
  const sql::Grammar* grammar = nullptr;
  sql::Select rows;
  std::vector<std::string> columns;  // a name for each item of `rows`
  TermMap subject;
  std::vector<rdf::Term> classes;
  std::vector<Property> properties;
  std::set<std::string> reasons;

  const std::string& column_for(const sql::Expr& value) const;
  // Null unless its rows are just those of a table.
  const db::Table* whole_table() const;
};

std::vector<TriplesMap> lay_out(std::vector<Production> productions);

}  // namespace cw::mapping::r2rml::out
