#include "mapping/owl/xml/expressions.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/read/xml/characters.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::owl {
namespace {

using rdf::excerpt;
using rdf::Term;

// An expression that is one predicate and its operands.
struct Connective {
  std::string_view type;
  std::string_view predicate;
  Sort operand;
  bool is_list;
};

const std::map<std::string_view, Connective>& connectives() {
  static const std::map<std::string_view, Connective> all{
      {"ObjectIntersectionOf", {class_type, "intersectionOf", Sort::class_expression, true}},
      {"ObjectUnionOf", {class_type, "unionOf", Sort::class_expression, true}},
      {"ObjectComplementOf", {class_type, "complementOf", Sort::class_expression, false}},
      {"ObjectOneOf", {class_type, "oneOf", Sort::individual, true}},
      {"DataIntersectionOf", {rdfs::datatype, "intersectionOf", Sort::data_range, true}},
      {"DataUnionOf", {rdfs::datatype, "unionOf", Sort::data_range, true}},
      {"DataComplementOf", {rdfs::datatype, "datatypeComplementOf", Sort::data_range, false}},
      {"DataOneOf", {rdfs::datatype, "oneOf", Sort::literal, true}},
      {"ObjectInverseOf", {"", "inverseOf", Sort::named_object_property, false}},
  };
  return all;
}

}  // namespace

Term term(std::string_view local) {
  return rdf::iri(std::string(ns).append(local));
}

Expressions::Expressions(rdf::Builder& builder)
    : builder_(builder),
      prefixes_{{"rdf", std::string(rdf::ns)},
                {"rdfs", std::string(rdfs::ns)},
                {"xsd", std::string(xsd::ns)},
                {"owl", std::string(ns)}} {}

void Expressions::declare_prefix(const Element& element) {
  const std::string& name = attribute(element, "name");
  const Term space =
      builder_.resolve(element.scope.base, attribute(element, "IRI"), element.node.place);
  prefixes_[name] = space.text;
  if (name != "xml" && (name.empty() || xml::is_ncname(name)))
    builder_.declare_prefix(name, space.text);
}

const std::string& Expressions::attribute(const Element& element, std::string_view name) const {
  const xml::Attribute* found = element.node.attribute("", name);
  if (found == nullptr) {
    builder_.fail(element.node.place,
                  fmt::format("{} lacks the attribute {}", element.name(), name));
  }
  return found->value;
}

std::string Expressions::text(const Element& element) const {
  if (!element.node.elements().empty()) {
    builder_.fail(element.node.place, fmt::format("{} can hold only text", element.name()));
  }
  return std::string(trim(element.node.content()));
}

Term Expressions::translate(const Element& element) {
  const std::string_view name = element.name();
  if (name == "Literal") return literal(element);
  if (name == "IRI") return full_iri(element, text(element));
  if (name == "AbbreviatedIRI") return abbreviated_iri(element, text(element));

  Operands operands(element, builder_);
  Term result;
  if (name == "AnonymousIndividual") {
    result = builder_.labelled_blank(attribute(element, "nodeID"));
  } else if (is_one_of(name, {"Class", "Datatype", "NamedIndividual"}) ||
             name.ends_with("Property")) {
    result = entity(element);
  } else if (name == "ObjectPropertyChain") {
    result = list(take_all(operands, Sort::object_property, 2), element.node.place);
  } else {
    result = builder_.fresh_blank();
    describe({result, element.node.place}, element, operands);
  }
  operands.finish();
  return result;
}

std::vector<Term> Expressions::take_all(Operands& operands, Sort sort, size_t least) {
  std::vector<Term> terms;
  while (terms.size() < least || operands.next_is(sort)) terms.push_back(take(operands, sort));
  return terms;
}

Term Expressions::list(const std::vector<Term>& items, rdf::Place place) {
  Term head = items.empty() ? rdf::iri(rdf::nil) : builder_.fresh_blank();
  Subject cell{head, place};
  for (size_t i = 0; i < items.size(); ++i) {
    const Term next = i + 1 < items.size() ? builder_.fresh_blank() : rdf::iri(rdf::nil);
    add(cell, rdf::iri(rdf::first), items[i]);
    add(cell, rdf::iri(rdf::rest), next);
    cell.term = next;
  }
  return head;
}

Term Expressions::entity(const Element& element) {
  const xml::Attribute* abbreviated = element.node.attribute("", "abbreviatedIRI");
  if (abbreviated == nullptr) return full_iri(element, attribute(element, "IRI"));
  if (element.node.attribute("", "IRI") != nullptr) {
    builder_.fail(element.node.place, "give only one of IRI and abbreviatedIRI");
  }
  return abbreviated_iri(element, abbreviated->value);
}

Term Expressions::full_iri(const Element& element, std::string_view reference) {
  const std::string& base = element.scope.base;
  Term result = builder_.resolve(base, reference, element.node.place);
  // Some editors shorten an IRI by cutting the base off its front, which resolving doesn't undo.
  const bool looks_cut = !rdf::is_absolute_iri(reference) && !reference.starts_with('#') &&
                         (base.ends_with('#') || reference.starts_with('/'));
  if (looks_cut && !reference.empty() && !std::exchange(warned_of_base_, true)) {
    builder_.warn(element.node.place,
                  fmt::format("\"{0}\" resolves to <{1}>; if <{2}{0}> is meant, save the file as "
                              "Turtle or RDF/XML",
                              excerpt(reference), excerpt(result.text), excerpt(base)));
  }
  return result;
}

Term Expressions::abbreviated_iri(const Element& element, std::string_view name) {
  const size_t colon = name.find(':');
  const bool has_prefix = colon != std::string_view::npos;
  const auto found = prefixes_.find(name.substr(0, has_prefix ? colon : 0));
  if (found == prefixes_.end()) {
    builder_.fail(
        element.node.place,
        fmt::format("the prefix of {} is not declared; add a Prefix element", excerpt(name)));
  }
  return builder_.resolve({}, found->second + std::string(name.substr(has_prefix ? colon + 1 : 0)),
                          element.node.place);
}

Term Expressions::literal(const Element& element) {
  if (!element.node.elements().empty()) {
    builder_.fail(element.node.place, "a Literal can hold only text; write &lt; for <");
  }
  const std::string lexical = element.node.content();
  if (const xml::Attribute* given = element.node.attribute("", "datatypeIRI")) {
    const Term datatype = builder_.resolve(element.scope.base, given->value, given->place);
    if (!datatype.is(rdf::plain_literal) && !datatype.is(rdf::lang_string)) {
      return rdf::literal(lexical, datatype.text);
    }
  }
  if (element.scope.language.empty()) return rdf::literal(lexical);
  return builder_.tagged(lexical, element.scope.language, element.node.place);
}

void Expressions::describe(const Subject& subject, const Element& element, Operands& operands) {
  if (const auto found = connectives().find(element.name()); found != connectives().end()) {
    const Connective& connective = found->second;
    if (!connective.type.empty()) add(subject, rdf::iri(rdf::type), rdf::iri(connective.type));
    add(subject, term(connective.predicate),
        connective.is_list ? list(take_all(operands, connective.operand, 1), subject.place)
                           : take(operands, connective.operand));
  } else if (element.name() == "DatatypeRestriction") {
    add(subject, rdf::iri(rdf::type), rdf::iri(rdfs::datatype));
    add(subject, term("onDatatype"), take(operands, Sort::datatype));
    add(subject, term("withRestrictions"), list(take_all(operands, Sort::facet, 1), subject.place));
  } else if (element.name() == "FacetRestriction") {
    const Term facet =
        builder_.resolve(element.scope.base, attribute(element, "facet"), subject.place);
    add(subject, facet, take(operands, Sort::literal));
  } else {
    describe_restriction(subject, element, operands);
  }
}

void Expressions::describe_restriction(const Subject& subject, const Element& element,
                                       Operands& operands) {
  const std::string_view name = element.name();
  const bool on_data = name.starts_with("Data");
  const bool quantifies = name.ends_with("ValuesFrom");
  add(subject, rdf::iri(rdf::type), rdf::iri(restriction));
  const std::vector<Term> properties =
      on_data && quantifies
          ? take_all(operands, Sort::data_property, 1)
          : std::vector{take(operands, on_data ? Sort::data_property : Sort::object_property)};
  if (properties.size() == 1) {
    add(subject, rdf::iri(on_property), properties[0]);
  } else {
    add(subject, term("onProperties"), list(properties, subject.place));
  }

  if (quantifies) {
    add(subject, term(has_text(name, "Some") ? "someValuesFrom" : "allValuesFrom"),
        take(operands, on_data ? Sort::data_range : Sort::class_expression));
  } else if (name.ends_with("HasValue")) {
    add(subject, term("hasValue"), take(operands, on_data ? Sort::literal : Sort::individual));
  } else if (name == "ObjectHasSelf") {
    add(subject, term("hasSelf"), rdf::literal("true", xsd::boolean));
  } else {
    describe_cardinality(subject, element, operands);
  }
}

void Expressions::describe_cardinality(const Subject& subject, const Element& element,
                                       Operands& operands) {
  const std::string_view count = trim(attribute(element, "cardinality"));
  const std::string_view digits = count.substr(count.starts_with('+') ? 1 : 0);
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) {
    builder_.fail(subject.place,
                  fmt::format("a cardinality is a whole number, not \"{}\"", excerpt(count)));
  }
  const bool qualified = !operands.empty();
  std::string_view predicate = qualified ? "qualifiedCardinality" : "cardinality";
  if (has_text(element.name(), "Min"))
    predicate = qualified ? "minQualifiedCardinality" : "minCardinality";
  if (has_text(element.name(), "Max"))
    predicate = qualified ? "maxQualifiedCardinality" : "maxCardinality";
  add(subject, term(predicate), rdf::literal(digits, xsd::non_negative_integer));
  if (!qualified) return;
  if (element.name().starts_with("Data")) {
    add(subject, term("onDataRange"), take(operands, Sort::data_range));
  } else {
    add(subject, term("onClass"), take(operands, Sort::class_expression));
  }
}

void Expressions::add(const Subject& subject, Term predicate, Term object) {
  builder_.add({subject.term, std::move(predicate), std::move(object)}, subject.place);
}

}  // namespace cw::owl
