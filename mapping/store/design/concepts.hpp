// What an ontology says of its classes and properties, gathered for the design of tables.
#pragma once

#include <map>

#include "mapping/owl/axioms.hpp"

namespace cw::store {

using Iris = std::vector<std::string>;

// What a reasoner has found to be above each class, and directly above each property.
struct Hierarchy {
  std::map<std::string, std::set<std::string>> classes;
  std::map<std::string, std::vector<owl::Role>> properties;
};

// What the individuals or literals at one end of a property must be.
struct End {
  Iris classes;                   // all of these, none of which is above another
  Iris alternatives;              // one of these, if that says more
  std::vector<rdf::Term> values;  // one of these, if there are any
  std::string datatype;           // if there is a single one
};

struct Bounds {
  std::uint32_t least = 0;
  std::optional<std::uint32_t> most;
};

class Concepts {
 public:
  enum class Values : std::uint8_t { unknown, individuals, literals };

  // `graph` has the stated ontology. Whatever is chosen among equals follows its order.
  Concepts(rdf::Graph graph, Hierarchy hierarchy);

  const rdf::Graph& graph() const { return graph_; }
  const std::vector<owl::Axiom>& axioms() const { return ontology_.axioms; }
  const std::set<std::string>& classes() const { return classes_; }
  const std::map<std::string, Values>& properties() const { return properties_; }
  // Those of the kind whose first role is of this property.
  std::vector<const owl::Axiom*> axioms_on(const std::string& property,
                                           owl::Axiom::Kind kind) const;

  // A class is below itself, and below owl:Thing.
  bool is_below(const std::string& below, const std::string& above) const;
  // The classes directly above. Of equivalent classes the first stands for all: it alone has those
  // above them, and the others have it.
  Iris parents(const std::string& name) const;
  Iris topmost(const Iris& names) const;

  // Of the subjects of the role.
  End subjects(const owl::Role& role) const;
  // Of the values that members of `owners` have for it.
  End values(const owl::Role& role, const Iris& owners = {}) const;
  Bounds bounds(const owl::Role& role, const Iris& owners = {}) const;
  // The classes that have a restriction of their own on the role.
  Iris restricted_classes(const owl::Role& role) const;

 private:
  using Expression = owl::ClassExpression;
  struct Restriction {
    std::string owner;
    const Expression* expression = nullptr;
  };

  void note_declarations();
  void note_axiom(const owl::Axiom& axiom);
  void note_names(const Expression& expression);
  void note_property(const std::string& name, Values values);
  void note_restrictions(const std::string& owner, const Expression& expression);
  std::vector<owl::Role> with_those_above(const owl::Role& role) const;
  std::vector<const Expression*> restrictions(const owl::Role& role, const Iris& owners) const;
  bool counts_all_values(const Expression& restriction, const Iris& owners) const;
  void narrow(End& end, const Expression& expression) const;
  Iris lowest(const Iris& names) const;

  rdf::Graph graph_;
  Hierarchy hierarchy_;
  owl::Ontology ontology_;
  std::set<std::string> classes_;
  std::map<std::string, Values> properties_;
  std::multimap<std::string, const owl::Axiom*> by_property_;
  std::multimap<owl::Role, Restriction> restrictions_;
};

}  // namespace cw::store
