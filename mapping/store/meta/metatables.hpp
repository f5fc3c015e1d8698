// Describes the ontology in tables, for those who read the database with SQL alone.
#pragma once

#include <functional>

#include "mapping/store/design/concepts.hpp"
#include "mapping/store/tables.hpp"

namespace cw::store {

// What the fillers of the metatables share.
struct Metatables {
  Tables& tables;
  const Layout& layout;
  const Concepts& concepts;
  const rdf::Prefixes& prefixes;
  std::function<db::Cell(const rdf::Term&)> id_of;  // in Thing
  Texts& texts;

  void add(std::string_view table, std::initializer_list<db::Cell> cells) const;
  db::Cell text(std::string_view value) const;
  db::Cell thing(const std::string& iri) const { return id_of(rdf::iri(iri)); }
  // NULL for a class that has no row in OWLClasses.
  db::Cell class_id(const std::string& iri) const;
  bool has_literals(const std::string& property) const;
  // The superclasses that the ontology names outright, or else those that follow.
  Iris superclasses(const std::string& iri) const;
};

void fill_metatables(const Metatables& meta);

// Its parts.
void fill_axiom_tables(const Metatables& meta);
void fill_owltable(const Metatables& meta);
Iris superproperties(const Concepts& concepts, const std::string& property);

}  // namespace cw::store
