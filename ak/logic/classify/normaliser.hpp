// Brings axioms into normal form. All that it states follows from them; it may state less.
#pragma once

#include "ak/logic/classify/role_box.hpp"
#include "ak/logic/classify/value_concepts.hpp"

namespace cw::ak {

class Normaliser {
 public:
  Normaliser(NormalForm& form, RoleBox& roles) : form_(form), roles_(roles), values_(form) {}

  void add(const owl::Axiom& axiom);
  // After the axioms: what is stated of the individuals that their expressions name.
  void add_facts(const rdf::Graph& graph);
  // False if some of the axioms' chains could not be followed to the end.
  bool finish();

  // Less owl:Thing and owl:Nothing.
  const std::unordered_map<std::string, ConceptId>& classes() const { return classes_; }

 private:
  enum class Form : std::uint8_t { all, any, complement, self, only, at_least, at_most };
  // An expression over concepts. Equal expressions are one concept.
  struct Shape {
    Form form = Form::all;
    RoleId role = 0;
    std::uint32_t count = 0;
    std::vector<ConceptId> parts;

    auto operator<=>(const Shape&) const = default;
  };
  struct Compound {
    const Shape* shape = nullptr;
    bool is_assumed = false;
    bool is_recognised = false;
  };

  ConceptId named(const std::string& name);
  ConceptId single(const rdf::Term& term);
  ConceptId compound(Shape shape);
  ConceptId concept_of(const owl::ClassExpression& expression);
  ConceptId concept_of(const owl::DataRange& range);
  ConceptId restriction(const owl::ClassExpression& expression);
  ConceptId enumeration(const std::vector<rdf::Term>& members);
  ConceptId complement(ConceptId id);

  void include(ConceptId below, ConceptId above);
  void add_disjoint(std::span<const owl::ClassExpression> classes);
  // These state what follows from being a member.
  void assume(ConceptId id);
  void impose(ConceptId holder, const Shape& shape);
  // States what makes a member. Proof by refutation is tried only on members of `guard`.
  void recognise(ConceptId id, ConceptId guard);
  void recognise_all(ConceptId id, const std::vector<ConceptId>& parts, ConceptId guard);
  void order_cardinalities();

  NormalForm& form_;
  RoleBox& roles_;
  ValueConcepts values_;
  std::unordered_map<std::string, ConceptId> classes_;
  std::map<rdf::Term, ConceptId> individuals_;
  std::vector<const rdf::Term*> individuals_in_order_;
  std::map<Shape, ConceptId> shapes_;
  std::unordered_map<ConceptId, Compound> compounds_;
  std::uint32_t disjoint_sets_ = 0;
};

}  // namespace cw::ak
