// The axioms that data can break, when what is not in the graph is taken to be false.
#pragma once

#include <set>

#include "ak/logic/translate.hpp"
#include "mapping/owl/axioms.hpp"
#include "mapping/views/view.hpp"

namespace cw::ak {

struct Constraint {
  enum class Kind : std::uint8_t {
    // Each member of classes[0] is in classes[1], which is no intersection, no exact cardinality,
    // and no name but owl:Nothing.
    inclusion,
    disjoint_classes,
    disjoint_properties,  // two roles
    different_individuals,
  };
  Kind kind = Kind::inclusion;
  std::vector<owl::ClassExpression> classes;
  std::vector<owl::Role> roles;
  std::vector<rdf::Term> terms;
  Origin origin;
};

struct Constraints {
  // Each once, those of the knowledge files first. Of the Schemas' there are only those that the
  // knowledge could make false, since the tables answer for the rest.
  std::vector<Constraint> list;
  std::vector<std::string> malformed;       // "people.ttl:12: ..."
  std::set<std::string> object_properties;  // whose values are no literals
};

Constraints read_constraints(const mapping::View& view, const rdf::Graph& knowledge,
                             const PlaceOf& place_of);

// The classes and properties that an expression names.
void add_names(const owl::ClassExpression& expression, std::set<std::string>& names);

}  // namespace cw::ak
