// Each construct of OWL/XML against the triples that the mapping to RDF gives it.
#include <catch2/catch.hpp>
#include <map>

#include "drivers/base/text.hpp"
#include "tests/support/graphs.hpp"

namespace cw::test {
namespace {

const std::string prefixes = R"(
    @prefix : <http://e.org/o#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . )";

// Writes out "Name( ... )" as an element, and a few short words as entities.
std::string spelled_out(std::string_view outline) {
  static const std::map<std::string_view, std::string_view> leaves{
      {"A", "<Class IRI='#A'/>"},
      {"B", "<Class abbreviatedIRI=':B'/>"},
      {"C", "<Class IRI='http://e.org/o#C'/>"},
      {"p", "<ObjectProperty IRI='#p'/>"},
      {"q", "<ObjectProperty IRI='#q'/>"},
      {"r", "<ObjectProperty IRI='#r'/>"},
      {"d", "<DataProperty IRI='#d'/>"},
      {"e", "<DataProperty IRI='#e'/>"},
      {"n", "<AnnotationProperty IRI='#n'/>"},
      {"T", "<Datatype IRI='#T'/>"},
      {"i", "<NamedIndividual IRI='#i'/>"},
      {"j", "<NamedIndividual IRI='#j'/>"},
      {"_", "<AnonymousIndividual nodeID='genid1'/>"},
      {"v", "<Literal>v</Literal>"},
      {"#A", "<IRI>#A</IRI>"},
      {":B", "<AbbreviatedIRI> :B </AbbreviatedIRI>"}};
  std::string xml;
  std::vector<std::string> open;
  for (const std::string_view word : split(outline, ' ')) {
    if (word.ends_with('(')) {
      const std::string& name = open.emplace_back(word.substr(0, word.size() - 1));
      xml += "<" + name + (name.ends_with("Cardinality") ? " cardinality='2'>" : ">");
    } else if (word == ")") {
      xml += "</" + open.back() + ">";
      open.pop_back();
    } else {
      xml.append(leaves.contains(word) ? leaves.at(word) : word).append(" ");
    }
  }
  return xml;
}

Graph ontology(const std::string& outline) {
  return parse_graph(
      "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='http://e.org/o' "
      "ontologyIRI='http://e.org/o'><Prefix name='' IRI='http://e.org/o#'/>\n" +
      spelled_out(outline) + "</Ontology>");
}

void check(const std::string& outline, const std::string& turtle) {
  INFO(outline);
  const Graph expected =
      parse_graph(prefixes + "<> a owl:Ontology . " + turtle + " .", "http://e.org/o");
  CHECK(graph_difference(expected, ontology(outline)) == "");
}

void check_class(const std::string& outline, const std::string& description) {
  check("SubClassOf( C " + outline + " )", ":C rdfs:subClassOf [ " + description + " ]");
}

void check_range(const std::string& outline, const std::string& description) {
  check("DatatypeDefinition( T " + outline + " )",
        ":T owl:equivalentClass [ a rdfs:Datatype ; " + description + " ]");
}

std::string reified(const std::string& type, const std::string& subject,
                    const std::string& predicate, const std::string& object) {
  return " a owl:" + type + " ; owl:annotatedSource " + subject + " ; owl:annotatedProperty " +
         predicate + " ; owl:annotatedTarget " + object + " ; :n 'v'";
}

}  // namespace

TEST_CASE("OWL/XML: the header and declarations") {
  check("<Import>http://e.org/x</Import> Annotation( n v )", "<> owl:imports <x> ; :n 'v'");
  check(
      "Declaration( A ) Declaration( T ) Declaration( p ) Declaration( d ) Declaration( n ) "
      "Declaration( i )",
      ":A a owl:Class . :T a rdfs:Datatype . :p a owl:ObjectProperty . :d a owl:DatatypeProperty ."
      ":n a owl:AnnotationProperty . :i a owl:NamedIndividual");
  const std::string root = "<Ontology xmlns='http://www.w3.org/2002/07/owl#'";
  CHECK(isomorphic(parse_graph(root + "/>"), parse_graph(prefixes + "[] a owl:Ontology .")));
  CHECK(isomorphic(parse_graph(root + " ontologyIRI='x:o' versionIRI='x:1'/>"),
                   parse_graph(prefixes + "<x:o> a owl:Ontology ; owl:versionIRI <x:1> .")));
}

TEST_CASE("OWL/XML: class expressions and data ranges") {
  check_class("ObjectIntersectionOf( A B )", "a owl:Class ; owl:intersectionOf ( :A :B )");
  check_class("ObjectUnionOf( A ObjectComplementOf( B ) )",
              "a owl:Class ; owl:unionOf ( :A [ a owl:Class ; owl:complementOf :B ] )");
  check_class("ObjectOneOf( i j )", "a owl:Class ; owl:oneOf ( :i :j )");

  const std::string on_p = "a owl:Restriction ; owl:onProperty :p ; ";
  const std::string on_d = "a owl:Restriction ; owl:onProperty :d ; ";
  const std::string two = " '2'^^xsd:nonNegativeInteger";
  check_class("ObjectSomeValuesFrom( p A )", on_p + "owl:someValuesFrom :A");
  check_class("ObjectAllValuesFrom( ObjectInverseOf( p ) A )",
              "a owl:Restriction ; owl:onProperty [ owl:inverseOf :p ] ; owl:allValuesFrom :A");
  check_class("ObjectHasValue( p i )", on_p + "owl:hasValue :i");
  check_class("ObjectHasSelf( p )", on_p + "owl:hasSelf true");
  check_class("ObjectMinCardinality( p )", on_p + "owl:minCardinality" + two);
  check_class("ObjectMaxCardinality( p A )",
              on_p + "owl:onClass :A ; owl:maxQualifiedCardinality" + two);
  check_class("ObjectExactCardinality( p A )",
              on_p + "owl:onClass :A ; owl:qualifiedCardinality" + two);
  check_class("DataSomeValuesFrom( d T )", on_d + "owl:someValuesFrom :T");
  check_class("DataAllValuesFrom( d e T )",
              "a owl:Restriction ; owl:onProperties ( :d :e ) ; owl:allValuesFrom :T");
  check_class("DataHasValue( d v )", on_d + "owl:hasValue 'v'");
  check_class("DataMinCardinality( d T )",
              on_d + "owl:onDataRange :T ; owl:minQualifiedCardinality" + two);
  check_class("DataMaxCardinality( d )", on_d + "owl:maxCardinality" + two);
  check_class("DataExactCardinality( d )", on_d + "owl:cardinality" + two);

  check_range("DataIntersectionOf( T T )", "owl:intersectionOf ( :T :T )");
  check_range("DataUnionOf( T T )", "owl:unionOf ( :T :T )");
  check_range("DataComplementOf( T )", "owl:datatypeComplementOf :T");
  check_range(
      "DataOneOf( <Literal datatypeIRI='#T'>07</Literal> <Literal xml:lang='de' "
      "datatypeIRI='http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral'>a@b</Literal> )",
      "owl:oneOf ( '07'^^:T 'a@b'@de )");
  check_range("DatatypeRestriction( T <FacetRestriction facet='#f'> v </FacetRestriction> )",
              "owl:onDatatype :T ; owl:withRestrictions ( [ :f 'v' ] )");
}

TEST_CASE("OWL/XML: axioms") {
  check("EquivalentClasses( A B C )", ":A owl:equivalentClass :B . :B owl:equivalentClass :C");
  check("DisjointClasses( A B )", ":A owl:disjointWith :B");
  check("DisjointUnion( A B C )", ":A owl:disjointUnionOf ( :B :C )");
  check("HasKey( A p d )", ":A owl:hasKey ( :p :d )");
  check("SubObjectPropertyOf( p q ) SubDataPropertyOf( d e ) SubAnnotationPropertyOf( n n )",
        ":p rdfs:subPropertyOf :q . :d rdfs:subPropertyOf :e . :n rdfs:subPropertyOf :n");
  check("SubObjectPropertyOf( ObjectPropertyChain( p q ) r )",
        ":r owl:propertyChainAxiom ( :p :q )");
  check("EquivalentObjectProperties( p q ) EquivalentDataProperties( d e )",
        ":p owl:equivalentProperty :q . :d owl:equivalentProperty :e");
  check(
      "DisjointObjectProperties( p q r ) DisjointDataProperties( d e )",
      "[] a owl:AllDisjointProperties ; owl:members ( :p :q :r ) . :d owl:propertyDisjointWith :e");
  check("InverseObjectProperties( p q )", ":p owl:inverseOf :q");
  check("ObjectPropertyDomain( p A ) ObjectPropertyRange( p B )",
        ":p rdfs:domain :A ; rdfs:range :B");
  check("DataPropertyDomain( d A ) DataPropertyRange( d T )", ":d rdfs:domain :A ; rdfs:range :T");
  check("AnnotationPropertyDomain( n #A ) AnnotationPropertyRange( n :B )",
        ":n rdfs:domain :A ; rdfs:range :B");
  check("FunctionalDataProperty( d )", ":d a owl:FunctionalProperty");
  for (const std::string kind : {"Functional", "InverseFunctional", "Reflexive", "Irreflexive",
                                 "Symmetric", "Asymmetric", "Transitive"}) {
    check(kind + "ObjectProperty( p )", ":p a owl:" + kind + "Property");
  }
}

TEST_CASE("OWL/XML: assertions") {
  check("ClassAssertion( A _ ) DataPropertyAssertion( d _ v )", "[] a :A ; :d 'v'");
  check("ObjectPropertyAssertion( p i j )", ":i :p :j");
  check("ObjectPropertyAssertion( ObjectInverseOf( p ) i j )", ":j :p :i");
  check("SameIndividual( i j ) DifferentIndividuals( i j )",
        ":i owl:sameAs :j ; owl:differentFrom :j");
  check("DifferentIndividuals( i j _ )", "[] a owl:AllDifferent ; owl:members ( :i :j [] )");
  check("AnnotationAssertion( n #A :B ) AnnotationAssertion( n _ v )", ":A :n :B . [] :n 'v'");
  const std::string denial = "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; ";
  check("NegativeObjectPropertyAssertion( p i j )",
        denial + "owl:assertionProperty :p ; owl:targetIndividual :j");
  check("NegativeDataPropertyAssertion( Annotation( n v ) d i v )",
        denial + "owl:assertionProperty :d ; owl:targetValue 'v' ; :n 'v'");
}

TEST_CASE("OWL/XML: annotated axioms and annotations") {
  check("SubClassOf( Annotation( Annotation( n v ) n v ) A ObjectComplementOf( B ) )",
        ":A rdfs:subClassOf _:c . _:c a owl:Class ; owl:complementOf :B . _:x" +
            reified("Axiom", ":A", "rdfs:subClassOf", "_:c") + " . []" +
            reified("Annotation", "_:x", ":n", "'v'"));
  check("SameIndividual( Annotation( n v ) i j i )",
        ":i owl:sameAs :j . :j owl:sameAs :i . []" + reified("Axiom", ":i", "owl:sameAs", ":j") +
            " . []" + reified("Axiom", ":j", "owl:sameAs", ":i"));
  check("DisjointClasses( Annotation( n v ) A B C )",
        "[] a owl:AllDisjointClasses ; owl:members ( :A :B :C ) ; :n 'v'");
}

TEST_CASE("OWL/XML: what the grammar forbids is refused") {
  const auto [outline, message] = GENERATE(table<std::string, std::string>({
      {"SubClassOf( A )", "2:1: SubClassOf lacks a class expression"},
      {"SubClassOf( p A )", "2:13: SubClassOf needs a class expression here, not ObjectProperty"},
      {"SubClassOf( A B C )", "SubClassOf has no place for this Class"},
      {"SubclassOf( A B )", "SubclassOf is not an axiom of OWL 2"},
      {"Declaration( <Class/> )", "Class lacks the attribute IRI"},
      {"Declaration( <Class abbreviatedIRI='x:A'/> )", "the prefix of x:A is not declared"},
      {"Declaration( <Class IRI='/A'/> )", "if <http://e.org/o/A> is meant"},
      {"SubClassOf( A <DataMinCardinality cardinality='-1'> d </DataMinCardinality> )",
       "whole number"},
      {"DLSafeRule( )", "SWRL rules are not read"},
  }));
  CHECK_THROWS_WITH(ontology(outline), Catch::Contains(message));
}

}  // namespace cw::test
