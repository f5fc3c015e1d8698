// What the axioms of the Schema and the knowledge files say about individuals, as rules.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "mapping/owl/axioms.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::ak {

// Classes and properties that we make up, such as one for a union within a definition, have IRIs
// that begin with this. They are not part of the graph.
constexpr std::string_view auxiliary_space = "urn:cross-wrap:auxiliary#";
constexpr bool is_auxiliary(std::string_view iri) {
  return iri.starts_with(auxiliary_space);
}

struct Origin {
  std::string place;  // "people.ttl:12", or empty for the Schema
  std::string axiom;  // on one line, for people
};

using owl::DataRange;
using owl::Role;

// A variable, numbered from 0 within its clause, or a constant.
using Argument = std::variant<std::uint32_t, rdf::Term>;

// A class with one argument, or a property with two.
struct Goal {
  std::string predicate;
  std::vector<Argument> arguments;

  bool operator==(const Goal&) const = default;
};

struct ValueTest {
  std::uint32_t variable = 0;
  DataRange range;
};

// The body is not empty, and each variable of the head and of the tests occurs in it.
struct Clause {
  Goal head;
  std::vector<Goal> body;
  std::vector<ValueTest> tests;
  Origin origin;
};

// A member of `owner` has at most one value of `role` in `filler`. An empty class is any.
struct Functionality {
  Role role;
  std::string owner;
  std::string filler;
  Origin origin;
};

struct Key {
  std::string owner;
  std::vector<Role> roles;
  // The class's local name, if a knowledge file states the key of a named class; else empty.
  std::string name;
  Origin origin;
};

// One step of a hierarchy.
template <typename Thing>
struct Above {
  Thing thing;
  Origin origin;
};

struct Program {
  // Enough steps that following them reaches all that classification finds. They may form cycles.
  std::map<std::string, std::vector<Above<std::string>>> superclasses;
  // A symmetric property is below its own inverse.
  std::map<std::string, std::vector<Above<Role>>> superproperties;
  std::map<std::string, Origin> transitive;
  // All else that has a rule-like meaning: domains, ranges, chains, class definitions.
  std::vector<Clause> clauses;
  // Only of object properties, or of those whose kind is not declared.
  std::vector<Functionality> functionalities;
  std::vector<Key> keys;
  // Facts that axioms state, such as the members of an enumeration.
  std::vector<rdf::Quad> facts;
};

}  // namespace cw::ak
