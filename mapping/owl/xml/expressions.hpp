// OWL/XML's entities, literals and expressions as RDF terms, with the triples that describe them.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "mapping/owl/xml/operands.hpp"

namespace cw::owl {

// The IRI of `local` in OWL's namespace.
rdf::Term term(std::string_view local);

class Expressions {
 public:
  explicit Expressions(rdf::Builder& builder);

  void declare_prefix(const Element& element);
  const std::string& attribute(const Element& element, std::string_view name) const;
  // Less the white space around it.
  std::string text(const Element& element) const;

  rdf::Term translate(const Element& element);
  rdf::Term take(Operands& operands, Sort sort) { return translate(operands.take(sort)); }
  // Takes operands for as long as they are of `sort`, and `least` of them at any rate.
  std::vector<rdf::Term> take_all(Operands& operands, Sort sort, size_t least);
  rdf::Term list(const std::vector<rdf::Term>& items, rdf::Place place);

 private:
  // A blank node that is being described.
  struct Subject {
    rdf::Term term;
    rdf::Place place;
  };

  rdf::Term entity(const Element& element);
  rdf::Term full_iri(const Element& element, std::string_view reference);
  rdf::Term abbreviated_iri(const Element& element, std::string_view name);
  rdf::Term literal(const Element& element);
  void describe(const Subject& subject, const Element& element, Operands& operands);
  void describe_restriction(const Subject& subject, const Element& element, Operands& operands);
  void describe_cardinality(const Subject& subject, const Element& element, Operands& operands);
  void add(const Subject& subject, rdf::Term predicate, rdf::Term object);

  rdf::Builder& builder_;
  std::map<std::string, std::string, std::less<>> prefixes_;
  bool warned_of_base_ = false;
};

}  // namespace cw::owl
