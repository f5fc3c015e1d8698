#include "mapping/owl/axioms.hpp"

#include <map>

#include "drivers/base/text.hpp"
#include "mapping/owl/expression_reader.hpp"

namespace cw::owl {
namespace {

using rdf::Graph;
using Kind = Axiom::Kind;
using Kinds = std::map<std::string_view, Kind>;

constexpr std::string_view swrl_rule = "http://www.w3.org/2003/11/swrl#Imp";

const Kinds between_classes{{"rdfs:subClassOf", Kind::subclass},
                            {"owl:equivalentClass", Kind::equivalent_classes},
                            {"owl:disjointWith", Kind::disjoint_classes}};
const Kinds between_roles{{"rdfs:subPropertyOf", Kind::subproperty},
                          {"owl:equivalentProperty", Kind::equivalent_properties},
                          {"owl:inverseOf", Kind::inverse_properties},
                          {"owl:propertyDisjointWith", Kind::disjoint_properties}};
const Kinds characteristics{{"owl:FunctionalProperty", Kind::functional},
                            {"owl:InverseFunctionalProperty", Kind::inverse_functional},
                            {"owl:SymmetricProperty", Kind::symmetric},
                            {"owl:AsymmetricProperty", Kind::asymmetric},
                            {"owl:TransitiveProperty", Kind::transitive},
                            {"owl:ReflexiveProperty", Kind::reflexive},
                            {"owl:IrreflexiveProperty", Kind::irreflexive}};

class AxiomReader {
 public:
  explicit AxiomReader(const Graph& graph) : graph_(graph), read_(graph) {}

  Ontology ontology() {
    Ontology result;
    for (const Graph::Entry& triple : graph_.entries()) {
      if (triple[Graph::graph] != Graph::default_graph) continue;
      try {
        read_.start_axiom();
        if (std::optional<Axiom> found = axiom(triple)) {
          found->triple = triple;
          result.axioms.push_back(std::move(*found));
        }
      } catch (const Malformed& fault) {
        result.faults.push_back({triple, fault.what()});
      }
    }
    for (const Id id : read_.datatype_properties()) {
      if (graph_.term(id).is_iri()) result.datatype_properties.insert(graph_.term(id).text);
    }
    return result;
  }

 private:
  using Id = Graph::Id;

  std::optional<Axiom> axiom(const Graph::Entry& triple) {
    const auto [subject, predicate, object, graph] = triple;
    const std::string_view verb = read_.word(predicate);
    if (verb.empty()) return {};
    if (verb == "rdf:type") return typing(subject, object);
    if (verb == "owl:differentFrom")
      return Axiom{.kind = Kind::different_individuals, .terms = terms({subject, object})};
    if (verb == "owl:distinctMembers")
      return Axiom{.kind = Kind::different_individuals, .terms = terms(read_.list(object))};
    if (verb == "owl:sourceIndividual") return negative_assertion(subject, object);
    if (auto found = about_property(subject, verb, object)) return found;
    return about_class(triple, verb);
  }

  std::optional<Axiom> about_class(const Graph::Entry& triple, std::string_view verb) {
    const auto [subject, predicate, object, graph] = triple;
    if (const auto found = between_classes.find(verb); found != between_classes.end()) {
      if (!read_.is_data_range(subject) && !read_.is_data_range(object))
        return Axiom{.kind = found->second, .classes = classes({subject, object})};
      return between_datatypes(found->second, subject, object);
    }
    if (verb == "owl:hasKey")
      return Axiom{Kind::key, classes({subject}), roles(read_.list(object))};
    if (verb == "owl:disjointUnionOf")
      return Axiom{.kind = Kind::disjoint_union, .classes = classes(with_list(subject, object))};
    if (!graph_.term(subject).is_iri() || !is_construction(verb)) return {};
    if (read_.is_data_range(subject)) return {};
    std::optional<ClassExpression> meaning = read_.construction(triple);
    if (!meaning) return {};
    return Axiom{Kind::equivalent_classes, {read_.expression(subject), std::move(*meaning)}};
  }

  // A definition takes effect where the datatype is used, so here it is only tried.
  std::optional<Axiom> between_datatypes(Kind kind, Id subject, Id object) {
    if (kind == Kind::subclass && read_.word(object) == "rdfs:Literal") return {};
    if (kind != Kind::equivalent_classes || !graph_.term(subject).is_iri())
      throw Malformed("a datatype stands where a class should");
    read_.data_range(subject);
    return {};
  }

  static bool is_construction(std::string_view verb) {
    return is_one_of(verb, {"owl:intersectionOf", "owl:unionOf", "owl:complementOf", "owl:oneOf",
                            "owl:onProperty"});
  }

  std::optional<Axiom> about_property(Id subject, std::string_view verb, Id object) {
    if (verb == "owl:inverseOf" && graph_.term(subject).is_blank()) return {};
    if (const auto found = between_roles.find(verb); found != between_roles.end())
      return Axiom{.kind = found->second, .roles = roles({subject, object})};
    if (verb == "owl:propertyChainAxiom") {
      Axiom chain{.kind = Kind::chain, .roles = roles(with_list(subject, object))};
      if (chain.roles.size() == 1) throw Malformed("a property chain is empty");
      return chain;
    }
    if (verb == "rdfs:domain") return Axiom{Kind::domain, classes({object}), roles({subject})};
    if (verb != "rdfs:range") return {};
    if (!read_.takes_data(subject, object))
      return Axiom{Kind::range, classes({object}), roles({subject})};
    return Axiom{.kind = Kind::range, .roles = roles({subject}), .range = read_.data_range(object)};
  }

  std::optional<Axiom> typing(Id subject, Id type) {
    const std::string_view word = read_.word(type);
    if (graph_.term(type).is_blank() || word == "owl:Nothing")
      return Axiom{.kind = Kind::membership, .classes = classes({type}), .terms = terms({subject})};
    if (graph_.term(type).is(swrl_rule)) throw Malformed("a SWRL rule is not an axiom of OWL");
    if (const auto found = characteristics.find(word); found != characteristics.end())
      return Axiom{.kind = found->second, .roles = roles({subject})};
    if (word == "owl:AllDisjointClasses")
      return Axiom{.kind = Kind::disjoint_classes, .classes = classes(members(subject))};
    if (word == "owl:AllDisjointProperties")
      return Axiom{.kind = Kind::disjoint_properties, .roles = roles(members(subject))};
    if (word == "owl:AllDifferent" && !read_.value(subject, "owl:distinctMembers"))
      return Axiom{.kind = Kind::different_individuals, .terms = terms(members(subject))};
    if (word == "owl:NegativePropertyAssertion") read_.required(subject, "owl:sourceIndividual");
    return {};
  }

  Axiom negative_assertion(Id node, Id source) {
    const bool is_data = read_.value(node, "owl:targetValue").has_value();
    const Id target = read_.required(node, is_data ? "owl:targetValue" : "owl:targetIndividual");
    return {.kind = Kind::negative_assertion,
            .roles = roles({read_.required(node, "owl:assertionProperty")}),
            .terms = terms({source, target})};
  }

  std::vector<Id> members(Id node) { return read_.list(read_.required(node, "owl:members")); }

  std::vector<Id> with_list(Id first, Id head) {
    std::vector<Id> nodes = read_.list(head);
    nodes.insert(nodes.begin(), first);
    return nodes;
  }

  std::vector<ClassExpression> classes(const std::vector<Id>& nodes) {
    std::vector<ClassExpression> result;
    result.reserve(nodes.size());
    for (const Id node : nodes) result.push_back(read_.expression(node));
    return result;
  }

  std::vector<Role> roles(const std::vector<Id>& nodes) const {
    std::vector<Role> result;
    result.reserve(nodes.size());
    for (const Id node : nodes) result.push_back(read_.role(node));
    return result;
  }

  std::vector<rdf::Term> terms(const std::vector<Id>& nodes) const {
    std::vector<rdf::Term> result;
    result.reserve(nodes.size());
    for (const Id node : nodes) result.push_back(graph_.term(node));
    return result;
  }

  const Graph& graph_;
  ExpressionReader read_;
};

}  // namespace

Ontology read_axioms(const Graph& graph) {
  return AxiomReader(graph).ontology();
}

}  // namespace cw::owl
