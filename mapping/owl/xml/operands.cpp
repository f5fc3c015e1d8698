#include "mapping/owl/xml/operands.hpp"

#include <fmt/core.h>

#include <map>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::owl {
namespace {

struct Description {
  std::string_view phrase;
  std::vector<std::string_view> elements;
};

const Description& describe(Sort sort) {
  static const std::map<Sort, Description> all{
      {Sort::entity,
       {"an entity",
        {"Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty",
         "NamedIndividual"}}},
      {Sort::named_class, {"a Class", {"Class"}}},
      {Sort::class_expression,
       {"a class expression",
        {"Class", "ObjectIntersectionOf", "ObjectUnionOf", "ObjectComplementOf", "ObjectOneOf",
         "ObjectSomeValuesFrom", "ObjectAllValuesFrom", "ObjectHasValue", "ObjectHasSelf",
         "ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality",
         "DataSomeValuesFrom", "DataAllValuesFrom", "DataHasValue", "DataMinCardinality",
         "DataMaxCardinality", "DataExactCardinality"}}},
      {Sort::named_object_property, {"an ObjectProperty", {"ObjectProperty"}}},
      {Sort::object_property, {"an object property", {"ObjectProperty", "ObjectInverseOf"}}},
      {Sort::property_chain, {"an ObjectPropertyChain", {"ObjectPropertyChain"}}},
      {Sort::data_property, {"a DataProperty", {"DataProperty"}}},
      {Sort::annotation_property, {"an AnnotationProperty", {"AnnotationProperty"}}},
      {Sort::datatype, {"a Datatype", {"Datatype"}}},
      {Sort::data_range,
       {"a data range",
        {"Datatype", "DataIntersectionOf", "DataUnionOf", "DataComplementOf", "DataOneOf",
         "DatatypeRestriction"}}},
      {Sort::facet, {"a FacetRestriction", {"FacetRestriction"}}},
      {Sort::individual, {"an individual", {"NamedIndividual", "AnonymousIndividual"}}},
      {Sort::literal, {"a Literal", {"Literal"}}},
      {Sort::iri, {"an IRI", {"IRI", "AbbreviatedIRI"}}},
      {Sort::annotation_subject,
       {"an IRI or an AnonymousIndividual", {"IRI", "AbbreviatedIRI", "AnonymousIndividual"}}},
      {Sort::annotation_value,
       {"an IRI, an AnonymousIndividual or a Literal",
        {"IRI", "AbbreviatedIRI", "AnonymousIndividual", "Literal"}}},
      {Sort::annotation, {"an Annotation", {"Annotation"}}},
  };
  return all.at(sort);
}

}  // namespace

Operands::Operands(const Element& parent, const rdf::Builder& builder)
    : parent_(parent), builder_(builder), children_(parent.node.elements()) {
  if (const xml::Node* words = parent.node.first_words()) {
    builder.fail(words->place, fmt::format("{} can't hold the text \"{}\"", parent.name(),
                                           rdf::excerpt(trim(words->text))));
  }
  for (const xml::Node* child : children_) {
    if (child->name.space == ns) continue;
    builder.fail(child->place, child->name.written() + " is not in the namespace of OWL/XML");
  }
}

bool Operands::next_is(Sort sort) const {
  return !empty() && contains(describe(sort).elements, children_[next_]->name.local);
}

Element Operands::take(Sort sort) {
  if (next_is(sort)) return take_any();
  const std::string_view phrase = describe(sort).phrase;
  if (empty())
    builder_.fail(parent_.node.place, fmt::format("{} lacks {}", parent_.name(), phrase));
  const xml::Node& found = *children_[next_];
  builder_.fail(found.place,
                fmt::format("{} needs {} here, not {}", parent_.name(), phrase, found.name.local));
}

Element Operands::take_any() {
  const xml::Node& child = *children_.at(next_++);
  return {child, parent_.scope.within(child)};
}

void Operands::finish() const {
  if (empty()) return;
  const xml::Node& extra = *children_[next_];
  builder_.fail(extra.place,
                fmt::format("{} has no place for this {}", parent_.name(), extra.name.local));
}

}  // namespace cw::owl
