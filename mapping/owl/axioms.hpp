// OWL 2 axioms as values, and reading them from a graph.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "mapping/rdf/graph.hpp"

namespace cw::owl {

struct Role {
  std::string property;
  bool inverse = false;

  Role inverted() const { return {property, !inverse}; }
  auto operator<=>(const Role&) const = default;
};

struct DataRange {
  enum class Kind : std::uint8_t { datatype, one_of, all, any, complement };
  struct Facet {
    std::string name;  // within the XSD namespace, such as "minInclusive"; or "langRange"
    rdf::Term value;

    bool operator==(const Facet&) const = default;
  };
  Kind kind = Kind::datatype;
  std::string datatype;  // rdfs:Literal for any
  std::vector<Facet> facets;
  std::vector<rdf::Term> values;  // of `one_of`, which goes by value
  std::vector<DataRange> parts;

  bool operator==(const DataRange&) const = default;
};

struct ClassExpression {
  enum class Kind : std::uint8_t {
    named,       // name, which may be owl:Thing or owl:Nothing
    all,         // the intersection of parts
    any,         // the union of parts
    complement,  // of parts[0]
    one_of,      // values
    has_value,   // role, values[0]
    has_self,    // role
    // These have a role and a filler: either `range`, or else parts[0]. The filler of an
    // unqualified cardinality is owl:Thing, or rdfs:Literal for a known datatype property.
    some,
    only,
    at_least,
    at_most,
    exactly,
  };
  Kind kind = Kind::named;
  std::string name;
  Role role;
  std::uint32_t count = 0;  // of a cardinality
  std::vector<ClassExpression> parts;
  std::vector<rdf::Term> values;
  std::optional<DataRange> range;

  bool is(std::string_view address) const { return kind == Kind::named && name == address; }
  bool operator==(const ClassExpression&) const = default;
};

struct Axiom {
  enum class Kind : std::uint8_t {
    subclass,               // classes[0] is below classes[1]
    equivalent_classes,     // two classes; also a named class with an expression's own triples
    disjoint_classes,       // two or more classes
    disjoint_union,         // classes[0] is the disjoint union of the others
    subproperty,            // roles[0] is below roles[1]
    chain,                  // roles[0] is above the chain of the others
    equivalent_properties,  // two roles
    inverse_properties,     // two roles
    disjoint_properties,    // two or more roles
    domain,                 // roles[0], classes[0]
    range,                  // roles[0], and either `range` or else classes[0]
    functional,             // roles[0], as for the next six
    inverse_functional,
    symmetric,
    asymmetric,
    transitive,
    reflexive,
    irreflexive,
    key,                    // classes[0], roles
    membership,             // terms[0] is in classes[0], which is not a name unless owl:Nothing
    different_individuals,  // two or more terms
    negative_assertion,     // roles[0] does not lead from terms[0] to terms[1]
  };
  Kind kind = Kind::subclass;
  std::vector<ClassExpression> classes;
  std::vector<Role> roles;
  std::vector<rdf::Term> terms;
  std::optional<DataRange> range;
  rdf::Graph::Entry triple{};  // that states it; `Graph::quad` spells it out
};

// A triple that would state an axiom, if what it leads to were well formed.
struct Fault {
  rdf::Graph::Entry triple{};
  std::string reason;  // such as "a restriction has no owl:onProperty"
};

// Plain facts are not axioms here: memberships of named classes, property values and owl:sameAs.
// A datatype that the graph defines is replaced by its definition wherever it is used.
struct Ontology {
  std::vector<Axiom> axioms;  // in the graph's order
  std::vector<Fault> faults;
  // Those declared so, or whose range is a data range and that are not declared otherwise.
  std::set<std::string> datatype_properties;
};

// Reads the default graph alone. Nothing needs to be declared, and OWL 1's forms are understood.
Ontology read_axioms(const rdf::Graph& graph);

// What follows the last '#', '/' or ':', or all of `address` if nothing does.
std::string_view local_name(std::string_view address);

// On one short line, for people, with local names, much as the Manchester syntax has it.
std::string describe(const rdf::Term& term);
std::string describe(const Role& role);
std::string describe(const DataRange& range);
std::string describe(const ClassExpression& expression);
std::string describe(const Axiom& axiom);

}  // namespace cw::owl
