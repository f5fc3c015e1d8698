#include "mapping/store/meta/metatables.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/built_in.hpp"
#include "mapping/rdf/lookup.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::store {
namespace {

using db::Cell;
using rdf::Graph;
using Kind = owl::Axiom::Kind;

// The stated domain or range, in words; empty if there is none.
std::string describe_end(const Concepts& concepts, const std::string& property, Kind end) {
  std::vector<std::string> parts;
  for (const owl::Axiom* axiom : concepts.axioms_on(property, end)) {
    if (!axiom->roles[0].inverse)
      parts.push_back(axiom->range ? describe(*axiom->range) : describe(axiom->classes[0]));
  }
  return join(parts, " and ");
}

void add_ontology(const Metatables& meta, const rdf::Term& ontology) {
  const std::string iri = ontology.is_iri() ? ontology.text : "";
  Cell prefix;
  for (const auto& [name, space] : meta.prefixes) {
    if (space == iri || space == iri + "#" || space == iri + "/") prefix = meta.text(space);
  }
  const std::vector<rdf::Term> versions =
      rdf::objects_of(meta.concepts.graph(), ontology, owl::version_iri);
  meta.add("OWLOntology", {meta.id_of(ontology), meta.text(iri), prefix,
                           versions.empty() ? Cell() : meta.text(versions[0].text)});
}

bool is_annotation(const std::string& property) {
  return !rdf::is_built_in(property) ||
         is_one_of(owl::local_name(property),
                   {"label", "comment", "seeAlso", "isDefinedBy", "versionInfo", "deprecated",
                    "priorVersion", "backwardCompatibleWith", "incompatibleWith"});
}

void add_headers_and_annotations(const Metatables& meta) {
  const Graph& graph = meta.concepts.graph();
  for (const Graph::Entry& entry : graph.entries()) {
    const auto [subject, predicate, object, name] = graph.quad(entry);
    if (predicate.is(rdf::type) && object.is(owl::ontology)) add_ontology(meta, subject);
    if (!is_annotation(predicate.text)) continue;
    meta.add(
        "OWLAnnotations",
        {meta.id_of(subject), meta.id_of(predicate), meta.text(owl::local_name(predicate.text)),
         object.is_blank() ? Cell() : meta.text(object.text), meta.text(object.datatype),
         meta.text(object.language), meta.id_of(object)});
  }
}

void add_class(const Metatables& meta, const std::string& iri) {
  const Iris above = meta.superclasses(iri);
  meta.add("OWLClasses", {meta.thing(iri), meta.text(owl::local_name(iri)), meta.text(iri),
                          meta.text(meta.layout.table_of_class(iri)),
                          above.empty() ? Cell() : meta.class_id(above[0])});
  for (const std::string& other : above)
    meta.add("OWLSubClasses", {meta.thing(iri), meta.thing(other)});
}

class PropertyFiller {
 public:
  explicit PropertyFiller(const Metatables& meta) : meta_(meta), concepts_(meta.concepts) {
    for (const owl::Axiom& axiom : concepts_.axioms()) {
      for (const owl::ClassExpression& expression : axiom.classes) note_self(expression);
      if (axiom.kind != Kind::inverse_properties ||
          axiom.roles[0].inverse != axiom.roles[1].inverse)
        continue;
      inverses_.emplace(axiom.roles[0].property, axiom.roles[1].property);
      inverses_.emplace(axiom.roles[1].property, axiom.roles[0].property);
    }
  }

  void add(const std::string& iri) const {
    const auto is = [&](Kind kind) { return db::flag(!concepts_.axioms_on(iri, kind).empty()); };
    const auto first = [&](const Iris& names) {
      return names.empty() ? Cell() : meta_.thing(names[0]);
    };
    const Iris above = superproperties(concepts_, iri);
    for (const std::string& other : above)
      meta_.add("OWLSubProperties", {meta_.thing(iri), meta_.thing(other)});
    const Cell name = meta_.text(owl::local_name(iri));
    const Cell domain = first(concepts_.subjects({iri}).classes);
    const Cell of_domain = meta_.text(describe_end(concepts_, iri, Kind::domain));
    const Cell of_range = meta_.text(describe_end(concepts_, iri, Kind::range));
    const End values = concepts_.values({iri});
    if (meta_.has_literals(iri)) {
      meta_.add("OWLDataProperties",
                {meta_.thing(iri), name, meta_.text(iri), domain, meta_.text(values.datatype),
                 of_domain, of_range, first(above), is(Kind::functional)});
      return;
    }
    meta_.add("OWLObjectProperties",
              {meta_.thing(iri), name, meta_.text(iri), domain, first(values.classes), of_domain,
               of_range, first(above), inverse_of(iri), is(Kind::functional),
               is(Kind::inverse_functional), is(Kind::symmetric), is(Kind::asymmetric),
               is(Kind::transitive), is(Kind::reflexive), is(Kind::irreflexive),
               db::flag(with_self_.contains(iri))});
  }

 private:
  void note_self(const owl::ClassExpression& expression) {
    if (expression.kind == owl::ClassExpression::Kind::has_self)
      with_self_.insert(expression.role.property);
    for (const owl::ClassExpression& part : expression.parts) note_self(part);
  }

  Cell inverse_of(const std::string& iri) const {
    const auto found = inverses_.find(iri);
    const bool is_listed = found != inverses_.end() &&
                           concepts_.properties().contains(found->second) &&
                           !meta_.has_literals(found->second);
    return is_listed ? meta_.thing(found->second) : Cell();
  }

  const Metatables& meta_;
  const Concepts& concepts_;
  std::map<std::string, std::string> inverses_;
  std::set<std::string> with_self_;
};

}  // namespace

void Metatables::add(std::string_view table, std::initializer_list<Cell> cells) const {
  tables.own(table).add(cells);
}

Cell Metatables::text(std::string_view value) const {
  return text_or_null(texts.keep(replace_all(value, std::string_view("\0", 1), "\uFFFD")));
}

Cell Metatables::class_id(const std::string& iri) const {
  return concepts.classes().contains(iri) ? thing(iri) : Cell();
}

bool Metatables::has_literals(const std::string& property) const {
  const Concepts::Values values = concepts.properties().at(property);
  if (values != Concepts::Values::unknown) return values == Concepts::Values::literals;
  return !layout.homes()[layout.homes_of_property(property)[0]].datatype.empty();
}

Iris Metatables::superclasses(const std::string& iri) const {
  Iris named;
  for (const rdf::Term& above :
       rdf::objects_of(concepts.graph(), rdf::iri(iri), rdfs::sub_class_of)) {
    if (above.is_iri() && concepts.classes().contains(above.text)) named.push_back(above.text);
  }
  return named.empty() ? concepts.parents(iri) : named;
}

Iris superproperties(const Concepts& concepts, const std::string& property) {
  Iris above;
  for (const owl::Axiom* axiom : concepts.axioms_on(property, Kind::subproperty)) {
    if (axiom->roles[0].inverse == axiom->roles[1].inverse)
      above.push_back(axiom->roles[1].property);
  }
  return above;
}

void fill_metatables(const Metatables& meta) {
  add_headers_and_annotations(meta);
  for (const std::string& iri : meta.concepts.classes()) add_class(meta, iri);
  const PropertyFiller properties(meta);
  for (const auto& [iri, values] : meta.concepts.properties()) properties.add(iri);
  fill_axiom_tables(meta);
  fill_owltable(meta);
}

}  // namespace cw::store
