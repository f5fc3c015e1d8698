// The translation of one relation into rules and axioms, and what the two views share in it.
#pragma once

#include <vector>

#include "mapping/rule.hpp"
#include "mapping/views/names.hpp"
#include "mapping/views/schema_builder.hpp"

namespace cw::mapping {

struct Translation {
  const std::vector<Relation>& relations;
  size_t index;
  const Names& names;
  std::vector<Rule>& rules;
  SchemaBuilder& schema;

  const Relation& relation() const { return relations[index]; }
  const db::Table& table() const { return relation().table; }
  const db::Table& target(const Link& link) const { return relations[link.target].table; }

  // The term for a row of this relation, and for the row that a link leads to.
  NodeMap row() const;
  NodeMap linked_row(const Link& link) const;

  // How many of the relation's links go over the same columns as `link`.
  size_t links_over(const Link& link) const;
  // States what is known of a link's property, if no other link shares it.
  void describe_link(const rdf::Term& property, const Link& link, const rdf::Term& from,
                     const rdf::Term& to) const;
};

void translate_cross(const Translation& t);
void translate_direct(const Translation& t);

}  // namespace cw::mapping
