// The IRIs of the standard vocabularies, and of our own, that the code names.
#pragma once

#include <string_view>

namespace cw::rdf {
constexpr std::string_view ns = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr std::string_view type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
constexpr std::string_view first = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
constexpr std::string_view rest = "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest";
constexpr std::string_view nil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil";
constexpr std::string_view plain_literal =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
constexpr std::string_view lang_string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
}  // namespace cw::rdf

namespace cw::rdfs {
constexpr std::string_view ns = "http://www.w3.org/2000/01/rdf-schema#";
constexpr std::string_view label = "http://www.w3.org/2000/01/rdf-schema#label";
constexpr std::string_view comment = "http://www.w3.org/2000/01/rdf-schema#comment";
constexpr std::string_view domain = "http://www.w3.org/2000/01/rdf-schema#domain";
constexpr std::string_view range = "http://www.w3.org/2000/01/rdf-schema#range";
constexpr std::string_view sub_class_of = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
constexpr std::string_view datatype = "http://www.w3.org/2000/01/rdf-schema#Datatype";
constexpr std::string_view literal = "http://www.w3.org/2000/01/rdf-schema#Literal";
constexpr std::string_view sub_property_of = "http://www.w3.org/2000/01/rdf-schema#subPropertyOf";
}  // namespace cw::rdfs

namespace cw::owl {
constexpr std::string_view ns = "http://www.w3.org/2002/07/owl#";
constexpr std::string_view ontology = "http://www.w3.org/2002/07/owl#Ontology";
constexpr std::string_view imports = "http://www.w3.org/2002/07/owl#imports";
constexpr std::string_view version_iri = "http://www.w3.org/2002/07/owl#versionIRI";
constexpr std::string_view prior_version = "http://www.w3.org/2002/07/owl#priorVersion";
constexpr std::string_view backward_compatible_with =
    "http://www.w3.org/2002/07/owl#backwardCompatibleWith";
constexpr std::string_view incompatible_with = "http://www.w3.org/2002/07/owl#incompatibleWith";
constexpr std::string_view class_type = "http://www.w3.org/2002/07/owl#Class";
constexpr std::string_view restriction = "http://www.w3.org/2002/07/owl#Restriction";
constexpr std::string_view object_property = "http://www.w3.org/2002/07/owl#ObjectProperty";
constexpr std::string_view datatype_property = "http://www.w3.org/2002/07/owl#DatatypeProperty";
constexpr std::string_view annotation_property = "http://www.w3.org/2002/07/owl#AnnotationProperty";
constexpr std::string_view functional_property = "http://www.w3.org/2002/07/owl#FunctionalProperty";
constexpr std::string_view inverse_functional_property =
    "http://www.w3.org/2002/07/owl#InverseFunctionalProperty";
constexpr std::string_view symmetric_property = "http://www.w3.org/2002/07/owl#SymmetricProperty";
constexpr std::string_view on_property = "http://www.w3.org/2002/07/owl#onProperty";
constexpr std::string_view some_values_from = "http://www.w3.org/2002/07/owl#someValuesFrom";
constexpr std::string_view has_key = "http://www.w3.org/2002/07/owl#hasKey";
constexpr std::string_view thing = "http://www.w3.org/2002/07/owl#Thing";
constexpr std::string_view nothing = "http://www.w3.org/2002/07/owl#Nothing";
constexpr std::string_view same_as = "http://www.w3.org/2002/07/owl#sameAs";
}  // namespace cw::owl

namespace cw::xsd {
constexpr std::string_view ns = "http://www.w3.org/2001/XMLSchema#";
constexpr std::string_view string = "http://www.w3.org/2001/XMLSchema#string";
constexpr std::string_view integer = "http://www.w3.org/2001/XMLSchema#integer";
constexpr std::string_view decimal = "http://www.w3.org/2001/XMLSchema#decimal";
constexpr std::string_view double_type = "http://www.w3.org/2001/XMLSchema#double";
constexpr std::string_view boolean = "http://www.w3.org/2001/XMLSchema#boolean";
constexpr std::string_view date = "http://www.w3.org/2001/XMLSchema#date";
constexpr std::string_view time = "http://www.w3.org/2001/XMLSchema#time";
constexpr std::string_view date_time = "http://www.w3.org/2001/XMLSchema#dateTime";
constexpr std::string_view year = "http://www.w3.org/2001/XMLSchema#gYear";
constexpr std::string_view hex_binary = "http://www.w3.org/2001/XMLSchema#hexBinary";
constexpr std::string_view non_negative_integer =
    "http://www.w3.org/2001/XMLSchema#nonNegativeInteger";
}  // namespace cw::xsd

namespace cw::vocab {
constexpr std::string_view ns = "urn:cross-wrap:vocab#";
constexpr std::string_view primary_key = "urn:cross-wrap:vocab#primaryKey";
constexpr std::string_view unique_key = "urn:cross-wrap:vocab#uniqueKey";
constexpr std::string_view foreign_key = "urn:cross-wrap:vocab#foreignKey";
constexpr std::string_view datatype = "urn:cross-wrap:vocab#datatype";
}  // namespace cw::vocab
