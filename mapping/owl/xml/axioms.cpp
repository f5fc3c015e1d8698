#include "mapping/owl/xml/axioms.hpp"

#include <fmt/core.h>

#include "mapping/owl/xml/expressions.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::owl {
namespace {

using rdf::Quad;
using rdf::Term;

enum class Shape : std::uint8_t {
  pair,            // first predicate second
  characteristic,  // first a predicate
  chain,           // each predicate the next
  group,           // a pair of two, or else a node with members
};

struct Form {
  Shape shape;
  Term predicate;
  Sort first;
  Sort second = first;
  std::string_view group_type;
};

const std::map<std::string_view, Form>& forms() {
  using enum Shape;
  constexpr Sort classes = Sort::class_expression;
  constexpr Sort objects = Sort::object_property;
  constexpr Sort data = Sort::data_property;
  constexpr Sort notes = Sort::annotation_property;
  static const Term under = rdf::iri(rdfs::sub_property_of);
  static const Term domain = rdf::iri(rdfs::domain);
  static const Term range = rdf::iri(rdfs::range);
  static const std::map<std::string_view, Form> all{
      {"SubClassOf", {pair, rdf::iri(rdfs::sub_class_of), classes}},
      {"SubObjectPropertyOf", {pair, under, objects}},
      {"SubDataPropertyOf", {pair, under, data}},
      {"SubAnnotationPropertyOf", {pair, under, notes}},
      {"InverseObjectProperties", {pair, term("inverseOf"), objects}},
      {"ObjectPropertyDomain", {pair, domain, objects, classes}},
      {"ObjectPropertyRange", {pair, range, objects, classes}},
      {"DataPropertyDomain", {pair, domain, data, classes}},
      {"DataPropertyRange", {pair, range, data, Sort::data_range}},
      {"AnnotationPropertyDomain", {pair, domain, notes, Sort::iri}},
      {"AnnotationPropertyRange", {pair, range, notes, Sort::iri}},
      {"DatatypeDefinition", {pair, term("equivalentClass"), Sort::datatype, Sort::data_range}},
      {"FunctionalDataProperty", {characteristic, term("FunctionalProperty"), data}},
      {"FunctionalObjectProperty", {characteristic, term("FunctionalProperty"), objects}},
      {"InverseFunctionalObjectProperty",
       {characteristic, term("InverseFunctionalProperty"), objects}},
      {"ReflexiveObjectProperty", {characteristic, term("ReflexiveProperty"), objects}},
      {"IrreflexiveObjectProperty", {characteristic, term("IrreflexiveProperty"), objects}},
      {"SymmetricObjectProperty", {characteristic, term("SymmetricProperty"), objects}},
      {"AsymmetricObjectProperty", {characteristic, term("AsymmetricProperty"), objects}},
      {"TransitiveObjectProperty", {characteristic, term("TransitiveProperty"), objects}},
      {"EquivalentClasses", {chain, term("equivalentClass"), classes}},
      {"EquivalentObjectProperties", {chain, term("equivalentProperty"), objects}},
      {"EquivalentDataProperties", {chain, term("equivalentProperty"), data}},
      {"SameIndividual", {chain, term("sameAs"), Sort::individual}},
      {"DisjointClasses", {group, term("disjointWith"), classes, classes, "AllDisjointClasses"}},
      {"DisjointObjectProperties",
       {group, term("propertyDisjointWith"), objects, objects, "AllDisjointProperties"}},
      {"DisjointDataProperties",
       {group, term("propertyDisjointWith"), data, data, "AllDisjointProperties"}},
      {"DifferentIndividuals",
       {group, term("differentFrom"), Sort::individual, Sort::individual, "AllDifferent"}},
  };
  return all;
}

// Something that says triples and may carry annotations: an axiom, or an annotation itself.
struct Annotated {
  Annotated(const Element& source, const rdf::Builder& builder)
      : name(source.name()), place(source.node.place), operands(source, builder) {
    while (operands.next_is(Sort::annotation)) annotations.push_back(operands.take_any());
  }

  std::string_view name;
  rdf::Place place;
  Operands operands;
  std::vector<Element> annotations;
};

class Reader {
 public:
  explicit Reader(rdf::Builder& builder) : builder_(builder), expressions_(builder) {}

  void read(const xml::Node& root) {
    if (!root.name.is(ns, "Ontology")) builder_.fail(root.place, "OWL/XML starts with Ontology");
    const Element whole{root, xml::Scope{builder_.base()}.within(root)};
    const Term subject = read_header(whole);
    for (Operands children(whole, builder_); !children.empty();) {
      const Element child = children.take_any();
      if (child.name() == "Prefix") {
        expressions_.declare_prefix(child);
      } else if (child.name() == "Import") {
        const std::string reference = expressions_.text(child);
        const Term imported = builder_.resolve(child.scope.base, reference, child.node.place);
        builder_.add({subject, rdf::iri(imports), imported}, child.node.place, reference);
      } else if (child.name() == "Annotation") {
        annotate(subject, child);
      } else {
        Annotated axiom(child, builder_);
        read_axiom(axiom);
        axiom.operands.finish();
      }
    }
  }

 private:
  Term read_header(const Element& whole) {
    const xml::Attribute* name = whole.node.attribute("", "ontologyIRI");
    Term subject = name != nullptr ? builder_.resolve(whole.scope.base, name->value, name->place)
                                   : builder_.fresh_blank();
    builder_.add({subject, rdf::iri(rdf::type), rdf::iri(ontology)}, whole.node.place);
    if (const xml::Attribute* version = whole.node.attribute("", "versionIRI")) {
      builder_.add({subject, rdf::iri(version_iri),
                    builder_.resolve(whole.scope.base, version->value, version->place)},
                   version->place);
    }
    return subject;
  }

  Term take(Annotated& axiom, Sort sort) { return expressions_.take(axiom.operands, sort); }

  void annotate(const Term& subject, const Element& element) {
    Annotated annotation(element, builder_);
    const Term property = take(annotation, Sort::annotation_property);
    state(annotation, {subject, property, take(annotation, Sort::annotation_value)});
    annotation.operands.finish();
  }

  // A new node of the class `type`, which carries the annotations of `source`.
  Term node_for(const Annotated& source, std::string_view type) {
    Term node = builder_.fresh_blank();
    builder_.add({node, rdf::iri(rdf::type), term(type)}, source.place);
    for (const Element& annotation : source.annotations) annotate(node, annotation);
    return node;
  }

  void state(const Annotated& source, const Quad& triple) {
    builder_.add(triple, source.place);
    if (source.annotations.empty()) return;
    const Term node = node_for(source, source.name == "Annotation" ? "Annotation" : "Axiom");
    builder_.add({node, term("annotatedSource"), triple.subject}, source.place);
    builder_.add({node, term("annotatedProperty"), triple.predicate}, source.place);
    builder_.add({node, term("annotatedTarget"), triple.object}, source.place);
  }

  void read_axiom(Annotated& axiom) {
    const std::string_view name = axiom.name;
    if (name == "SubObjectPropertyOf" && axiom.operands.next_is(Sort::property_chain)) {
      const Term chain = take(axiom, Sort::property_chain);
      state(axiom, {take(axiom, Sort::object_property), term("propertyChainAxiom"), chain});
    } else if (const auto form = forms().find(name); form != forms().end()) {
      read_form(axiom, form->second);
    } else if (name == "Declaration") {
      read_declaration(axiom);
    } else if (name == "DisjointUnion") {
      const Term whole = take(axiom, Sort::named_class);
      const auto parts = expressions_.take_all(axiom.operands, Sort::class_expression, 2);
      state(axiom, {whole, term("disjointUnionOf"), expressions_.list(parts, axiom.place)});
    } else if (name == "HasKey") {
      read_key(axiom);
    } else {
      read_assertion(axiom);
    }
  }

  void read_form(Annotated& axiom, const Form& form) {
    if (form.shape == Shape::characteristic) {
      state(axiom, {take(axiom, form.first), rdf::iri(rdf::type), form.predicate});
    } else if (form.shape == Shape::pair) {
      const Term subject = take(axiom, form.first);
      state(axiom, {subject, form.predicate, take(axiom, form.second)});
    } else if (const auto terms = expressions_.take_all(axiom.operands, form.first, 2);
               form.shape == Shape::group && terms.size() > 2) {
      const Term node = node_for(axiom, form.group_type);
      builder_.add({node, term("members"), expressions_.list(terms, axiom.place)}, axiom.place);
    } else {
      for (size_t i = 1; i < terms.size(); ++i)
        state(axiom, {terms[i - 1], form.predicate, terms[i]});
    }
  }

  void read_declaration(Annotated& axiom) {
    const Element entity = axiom.operands.take(Sort::entity);
    Term type = term(entity.name());
    if (entity.name() == "DataProperty") type = rdf::iri(datatype_property);
    if (entity.name() == "Datatype") type = rdf::iri(rdfs::datatype);
    state(axiom, {expressions_.translate(entity), rdf::iri(rdf::type), type});
  }

  void read_key(Annotated& axiom) {
    const Term keyed = take(axiom, Sort::class_expression);
    std::vector<Term> key;
    do {
      const bool is_data = axiom.operands.next_is(Sort::data_property);
      key.push_back(take(axiom, is_data ? Sort::data_property : Sort::object_property));
    } while (!axiom.operands.empty());
    state(axiom, {keyed, rdf::iri(has_key), expressions_.list(key, axiom.place)});
  }

  void read_assertion(Annotated& axiom) {
    const std::string_view name = axiom.name;
    if (name == "ClassAssertion") {
      const Term type = take(axiom, Sort::class_expression);
      state(axiom, {take(axiom, Sort::individual), rdf::iri(rdf::type), type});
    } else if (name == "ObjectPropertyAssertion") {
      read_link(axiom);
    } else if (name == "DataPropertyAssertion") {
      state(axiom, take_triple(axiom, Sort::data_property, Sort::individual, Sort::literal));
    } else if (name == "AnnotationAssertion") {
      state(axiom, take_triple(axiom, Sort::annotation_property, Sort::annotation_subject,
                               Sort::annotation_value));
    } else if (name == "NegativeObjectPropertyAssertion") {
      deny(axiom, take_triple(axiom, Sort::object_property, Sort::individual, Sort::individual));
    } else if (name == "NegativeDataPropertyAssertion") {
      deny(axiom, take_triple(axiom, Sort::data_property, Sort::individual, Sort::literal));
    } else if (name == "DLSafeRule") {
      builder_.fail(axiom.place,
                    "SWRL rules are not read from OWL/XML; save the file as Turtle or RDF/XML");
    } else {
      builder_.fail(axiom.place, fmt::format("{} is not an axiom of OWL 2", name));
    }
  }

  Quad take_triple(Annotated& axiom, Sort property, Sort subject, Sort object) {
    const Term predicate = take(axiom, property);
    return {take(axiom, subject), predicate, take(axiom, object)};
  }

  // A predicate can't be a blank node, so an inverse turns the triple round instead.
  void read_link(Annotated& axiom) {
    if (axiom.operands.next_is(Sort::named_object_property)) {
      state(axiom, take_triple(axiom, Sort::object_property, Sort::individual, Sort::individual));
      return;
    }
    Operands inverse(axiom.operands.take(Sort::object_property), builder_);
    const Term predicate = expressions_.take(inverse, Sort::named_object_property);
    inverse.finish();
    const Term object = take(axiom, Sort::individual);
    state(axiom, {take(axiom, Sort::individual), predicate, object});
  }

  void deny(const Annotated& axiom, const Quad& triple) {
    const Term node = node_for(axiom, "NegativePropertyAssertion");
    const Term target = term(triple.object.is_literal() ? "targetValue" : "targetIndividual");
    builder_.add({node, term("sourceIndividual"), triple.subject}, axiom.place);
    builder_.add({node, term("assertionProperty"), triple.predicate}, axiom.place);
    builder_.add({node, target, triple.object}, axiom.place);
  }

  rdf::Builder& builder_;
  Expressions expressions_;
};

}  // namespace

void read_owl_xml(const xml::Tree& tree, rdf::Builder& builder) {
  Reader(builder).read(tree.root);
}

}  // namespace cw::owl
