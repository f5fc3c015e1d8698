#include "mapping/store/own_tables.hpp"

namespace cw::store {
namespace {

using db::Type;
using Kind = db::Constraint::Kind;

// In the order of Status.
constexpr std::array<std::string_view, 3> status_names{"stated", "inferred", "superseded"};

struct Field {
  db::ColumnDesign column;
  std::string target;
  std::string target_column;
  bool is_key = false;
};

Field number(std::string name) {
  return {{std::move(name)}};
}
Field text(std::string name) {
  return {{std::move(name), Type::text}};
}
Field text_or(std::string name, std::string_view fallback) {
  return {{std::move(name), Type::text, true, fallback}};
}
Field yes_or_no(std::string name) {
  return {{std::move(name), Type::boolean, true, db::flag(false)}};
}
Field required(Field field) {
  field.column.required = true;
  return field;
}
Field key(Field field) {
  field.is_key = true;
  return required(std::move(field));
}
Field serial(std::string name) {
  return key({{.name = std::move(name), .serial = true}});
}

Field a_thing(std::string name) {
  return {{std::move(name)}, std::string(own::things), std::string(key_column)};
}
Field a_class(std::string name) {
  return {{std::move(name)}, "OWLClasses", "classId"};
}
Field an_object_property(std::string name) {
  return {{std::move(name)}, "OWLObjectProperties", "objectPropertyId"};
}
Field a_data_property(std::string name) {
  return {{std::move(name)}, "OWLDataProperties", "dataPropertyId"};
}
Field a_group() {
  return required({{"groupId"}, "OWLUnitedGroups", "groupId"});
}

db::TableDesign table(std::string_view name, const std::vector<Field>& fields) {
  db::TableDesign design{std::string(name)};
  for (const Field& field : fields) {
    const size_t column = design.columns.size();
    design.columns.push_back(field.column);
    if (field.is_key) design.primary_key = design.identity = {column};
    if (!field.target.empty())
      design.constraints.push_back(foreign_key(column, field.target, field.target_column));
  }
  return design;
}

db::TableDesign things() {
  db::TableDesign design = table(own::things, {serial(std::string(key_column)), text("iri")});
  design.constraints.push_back({Kind::unique, {1}});
  return design;
}

// A literal that holds a NUL, which some engines' text can't, has `bytes` in place of `value`.
db::TableDesign triples(std::string_view name) {
  using namespace triple;
  db::TableDesign design = table(name, {required(a_thing("subject_id")),
                                        required(a_thing("predicate_id")),
                                        a_thing("object_id"),
                                        text("value"),
                                        text_or("datatype", ""),
                                        text_or("language", ""),
                                        {{"bytes", Type::binary}},
                                        a_thing("graph_id"),
                                        text_or("status", name_of(Status::stated)),
                                        serial("seq_id")});
  design.identity = {subject, predicate, object, value, datatype, language, bytes, graph};
  if (name != own::overflow) return design;
  for (const db::Key& columns :
       std::vector<db::Key>{{subject, predicate}, {predicate, object}, {object}, {value}})
    design.constraints.push_back({Kind::index, columns});
  return design;
}

void add_entities(std::vector<db::TableDesign>& all) {
  all.push_back(table("OWLtable", {required(text("ID")), required(text("Concept")),
                                   required(text("Relationship"))}));
  all.push_back(table("OWLOntology", {key(a_thing("ontologyId")), text("ontologyIRI"),
                                      text("prefixIRI"), text("versionIRI")}));
  all.push_back(table("OWLClasses", {key(a_thing("classId")), text("className"), text("classIRI"),
                                     text("tableName"), a_class("superClass")}));
  all.push_back(
      table("OWLSubClasses", {required(a_class("classId")), required(a_class("superClass"))}));
  all.push_back(
      table("OWLObjectProperties",
            {key(a_thing("objectPropertyId")), text("objectPropertyName"),
             text("objectPropertyIRI"), a_class("objectPropertyDomain"),
             a_class("objectPropertyRange"), text("domainExpression"), text("rangeExpression"),
             a_thing("superProperty"), an_object_property("inverseObjectProperty"),
             yes_or_no("functionalObjectProperty"), yes_or_no("inverseFunctionalObjectProperty"),
             yes_or_no("symmetricObjectProperty"), yes_or_no("asymmetricObjectProperty"),
             yes_or_no("transitiveObjectProperty"), yes_or_no("reflexiveObjectProperty"),
             yes_or_no("irreflexiveObjectProperty"), yes_or_no("objectHasSelf")}));
  all.push_back(table(
      "OWLDataProperties",
      {key(a_thing("dataPropertyId")), text("dataPropertyName"), text("dataPropertyIRI"),
       a_class("dataPropertyDomain"), text("dataPropertyRange"), text("domainExpression"),
       text("rangeExpression"), a_thing("superProperty"), yes_or_no("functionalDataProperty")}));
  all.push_back(table("OWLSubProperties",
                      {required(a_thing("propertyId")), required(a_thing("superProperty"))}));
  all.push_back(table("OWLAnnotations",
                      {required(a_thing("subjectId")), required(a_thing("annotationProperty")),
                       text("annotationName"), text("annotationValue"), text("datatype"),
                       text("language"), a_thing("valueId")}));
}

void add_groups(std::vector<db::TableDesign>& all) {
  all.push_back(table("OWLUnitedGroups", {key(number("groupId")), required(text("groupType")),
                                          a_class("classId"), text("expression")}));
  for (const char* name : {"OWLDisjointClasses", "OWLEquivalentClasses", "OWLDisjointUnion",
                           "OWLUnionClasses", "OWLIntersectionClasses"})
    all.push_back(table(name, {a_group(), a_class("classId"), text("expression")}));
  for (const char* name : {"OWLEquivalentProperties", "OWLDisjointProperties", "OWLKeys"})
    all.push_back(table(name, {a_group(), a_thing("propertyId"), yes_or_no("isInverse")}));
  all.push_back(table("OWLObjectPropertyChains",
                      {a_group(), a_thing("compoundProperty"), a_thing("componentProperty"),
                       yes_or_no("isInverse"), required(number("sequenceNumber"))}));
}

// Each begins with the class that is restricted, the restriction in words, and the property.
void add_restrictions(std::vector<db::TableDesign>& all) {
  const auto add = [&](const std::string& name, const std::vector<Field>& rest) {
    std::vector<Field> fields{a_class("restrictedClass"), text("expression"),
                              name.starts_with("OWLData")
                                  ? a_data_property("restrictedDataProperty")
                                  : an_object_property("restrictedObjectProperty"),
                              yes_or_no("isInverse")};
    fields.insert(fields.end(), rest.begin(), rest.end());
    all.push_back(table(name, fields));
  };
  add("OWLObjectAllValuesFrom", {a_class("restrictedRangeClass")});
  add("OWLObjectSomeValuesFrom", {a_class("restrictedRangeClass")});
  add("OWLObjectHasValue", {text("individualName"), a_thing("individualId")});
  add("OWLObjectCardinality", {a_class("restrictedRangeClass"), number("objectMinCardinality"),
                               number("objectMaxCardinality"), number("objectExactCardinality")});
  add("OWLDataAllValuesFrom", {text("restrictedDataRange")});
  add("OWLDataSomeValuesFrom", {text("restrictedDataRange")});
  add("OWLDataHasValue", {text("dataValue"), text("datatype")});
  add("OWLDataCardinality", {text("restrictedDataRange"), number("dataMinCardinality"),
                             number("dataMaxCardinality"), number("dataExactCardinality")});
}

}  // namespace

std::string_view name_of(Status status) {
  return status_names[static_cast<size_t>(status)];
}

Status status_named(std::string_view name) {
  if (name == name_of(Status::inferred)) return Status::inferred;
  return name == name_of(Status::superseded) ? Status::superseded : Status::stated;
}

const std::vector<db::TableDesign>& own_designs() {
  static const std::vector<db::TableDesign> designs = [] {
    std::vector<db::TableDesign> all{
        things(),
        triples(own::overflow),
        triples(own::axioms),
        table(own::prefixes, {required(text("prefix")), required(text("prefixIRI"))}),
        table(own::files, {key(number("digest")), required(number("size")),
                           required(number("fileId")), text("address"), text("ontologyIRI")}),
        table(own::blank_nodes, {key(number("signature")), required(number("fileId")),
                                 required(number(std::string(key_column)))})};
    add_entities(all);
    add_groups(all);
    add_restrictions(all);
    return all;
  }();
  return designs;
}

db::Constraint foreign_key(size_t column, std::string target, std::string_view key) {
  return {Kind::foreign_key, {column}, std::move(target), std::string(key)};
}

}  // namespace cw::store
