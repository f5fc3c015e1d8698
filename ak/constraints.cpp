#include "ak/constraints.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "ak/reach.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using owl::Axiom;
using owl::ClassExpression;
using Form = ClassExpression::Kind;

ClassExpression built_in(std::string_view name) {
  return {.name = std::string(owl::ns).append(name)};
}

ClassExpression restriction(Form kind, const owl::Role& role, std::uint32_t count = 0) {
  return {.kind = kind, .role = role, .count = count, .parts = {built_in("Thing")}};
}

ClassExpression just(const rdf::Term& individual) {
  return {.kind = Form::one_of, .values = {individual}};
}

ClassExpression complement_of(ClassExpression expression) {
  return {.kind = Form::complement, .parts = {std::move(expression)}};
}

bool says_the_same(const Constraint& a, const Constraint& b) {
  if (a.kind != b.kind) return false;
  if (a.kind == Constraint::Kind::inclusion) return a.classes == b.classes;
  return std::ranges::is_permutation(a.classes, b.classes) &&
         std::ranges::is_permutation(a.roles, b.roles) &&
         std::ranges::is_permutation(a.terms, b.terms);
}

class Collector {
 public:
  explicit Collector(const std::set<std::string>& datatype_properties)
      : datatype_properties_(datatype_properties) {}

  void add(const Axiom& axiom, std::string place) {
    origin_ = {std::move(place), owl::describe(axiom)};
    if (axiom.roles.empty()) {
      add_about_classes(axiom);
    } else {
      add_about_properties(axiom);
    }
  }

  std::vector<Constraint> take() { return std::move(list_); }

 private:
  void add_about_classes(const Axiom& axiom) {
    const std::vector<ClassExpression>& classes = axiom.classes;
    switch (axiom.kind) {
      case Axiom::Kind::equivalent_classes:
        include(classes[1], classes[0]);
        [[fallthrough]];
      case Axiom::Kind::subclass:
        include(classes[0], classes[1]);
        break;
      case Axiom::Kind::disjoint_classes:
        keep({.kind = Constraint::Kind::disjoint_classes, .classes = classes});
        break;
      case Axiom::Kind::disjoint_union: {
        const std::vector<ClassExpression> parts(classes.begin() + 1, classes.end());
        include(classes[0], {.kind = Form::any, .parts = parts});
        keep({.kind = Constraint::Kind::disjoint_classes, .classes = parts});
        break;
      }
      case Axiom::Kind::membership:
        include(just(axiom.terms[0]), classes[0]);
        break;
      case Axiom::Kind::different_individuals:
        keep({.kind = Constraint::Kind::different_individuals, .terms = axiom.terms});
        break;
      default:
        break;
    }
  }

  void add_about_properties(const Axiom& axiom) {
    const owl::Role& role = axiom.roles[0];
    switch (axiom.kind) {
      case Axiom::Kind::domain:
        include(restriction(Form::some, role), axiom.classes[0]);
        break;
      case Axiom::Kind::range:
        add_range(axiom);
        break;
      case Axiom::Kind::functional:
        include(built_in("Thing"), at_most_one(role));
        break;
      case Axiom::Kind::inverse_functional:
        include(built_in("Thing"), at_most_one(role.inverted()));
        break;
      case Axiom::Kind::irreflexive:
        include(built_in("Thing"), complement_of({.kind = Form::has_self, .role = role}));
        break;
      case Axiom::Kind::asymmetric:
        keep({.kind = Constraint::Kind::disjoint_properties, .roles = {role, role.inverted()}});
        break;
      case Axiom::Kind::disjoint_properties:
        add_pairs(axiom.roles);
        break;
      case Axiom::Kind::negative_assertion:
        include(just(axiom.terms[0]),
                complement_of({.kind = Form::has_value, .role = role, .values = {axiom.terms[1]}}));
        break;
      default:
        break;
    }
  }

  void add_range(const Axiom& axiom) {
    if (axiom.range) {
      include(built_in("Thing"),
              {.kind = Form::only, .role = axiom.roles[0], .range = axiom.range});
    } else {
      include(restriction(Form::some, axiom.roles[0].inverted()), axiom.classes[0]);
    }
  }

  void add_pairs(const std::vector<owl::Role>& roles) {
    for (size_t i = 0; i < roles.size(); ++i) {
      for (size_t j = i + 1; j < roles.size(); ++j)
        keep({.kind = Constraint::Kind::disjoint_properties, .roles = {roles[i], roles[j]}});
    }
  }

  ClassExpression at_most_one(const owl::Role& role) const {
    ClassExpression bound = restriction(Form::at_most, role, 1);
    if (!role.inverse && datatype_properties_.contains(role.property)) {
      bound.parts.clear();
      bound.range = owl::DataRange{.datatype = std::string(rdfs::literal)};
    }
    return bound;
  }

  // To be below a named class is to be one of its members, which no data can contradict.
  void include(const ClassExpression& members, ClassExpression demand) {
    if (demand.kind == Form::all) {
      for (const ClassExpression& part : demand.parts) include(members, part);
    } else if (demand.kind == Form::exactly) {
      for (const Form bound : {Form::at_least, Form::at_most}) {
        demand.kind = bound;
        include(members, demand);
      }
    } else if (demand.kind == Form::at_least && demand.count <= 1) {
      demand.kind = Form::some;
      if (std::exchange(demand.count, 0) == 1) include(members, demand);
    } else if (demand.kind != Form::named || demand == built_in("Nothing")) {
      keep({.classes = {members, std::move(demand)}});
    }
  }

  void keep(Constraint constraint) {
    std::set<std::string> names;
    for (const ClassExpression& each : constraint.classes) add_names(each, names);
    for (const owl::Role& role : constraint.roles) names.insert(role.property);
    for (const rdf::Term& term : constraint.terms) names.insert(term.text);
    std::vector<size_t>& alike = by_names_[names];
    if (std::ranges::any_of(alike, [&](size_t i) { return says_the_same(list_[i], constraint); }))
      return;
    alike.push_back(list_.size());
    constraint.origin = origin_;
    list_.push_back(std::move(constraint));
  }

  const std::set<std::string>& datatype_properties_;
  Origin origin_;
  std::vector<Constraint> list_;
  std::map<std::set<std::string>, std::vector<size_t>> by_names_;
};

// Where a Schema's object property is functional, a second value is merged with the first.
bool is_at_risk(const Axiom& axiom, const owl::Ontology& ontology, const Reach& reach) {
  switch (axiom.kind) {
    case Axiom::Kind::subclass:
      return reach.may_grow(axiom.classes[0].name);
    case Axiom::Kind::range:
      return axiom.range && reach.may_grow(axiom.roles[0].property);
    case Axiom::Kind::functional:
      return ontology.datatype_properties.contains(axiom.roles[0].property) &&
             reach.may_change(axiom.roles[0].property);
    default:
      return false;
  }
}

std::set<std::string> object_properties_of(const rdf::Graph& graph) {
  std::set<std::string> properties;
  const std::optional<rdf::Graph::Id> kind = graph.find(rdf::iri(owl::object_property));
  if (!kind) return properties;
  for (const std::uint32_t use : graph.uses(*kind, rdf::Graph::object)) {
    const rdf::Quad quad = graph.quad(graph.entries()[use]);
    if (quad.predicate.is(rdf::type) && !quad.graph) properties.insert(quad.subject.text);
  }
  return properties;
}

}  // namespace

void add_names(const ClassExpression& expression, std::set<std::string>& names) {
  if (!expression.name.empty()) names.insert(expression.name);
  if (!expression.role.property.empty()) names.insert(expression.role.property);
  for (const ClassExpression& part : expression.parts) add_names(part, names);
}

Constraints read_constraints(const mapping::View& view, const rdf::Graph& knowledge,
                             const PlaceOf& place_of) {
  if (knowledge.entries().empty()) return {};
  rdf::Graph graph;
  graph.add(knowledge);
  for (const mapping::SourceSchema& source : view.sources) graph.add(source.schema);
  owl::Ontology ontology = owl::read_axioms(graph);

  Collector collector(ontology.datatype_properties);
  std::vector<Axiom> stated;
  std::vector<Axiom> of_schemas;
  for (Axiom& axiom : ontology.axioms) {
    const std::string place = place_of(graph.quad(axiom.triple));
    if (!place.empty()) collector.add(axiom, place);
    (place.empty() ? of_schemas : stated).push_back(std::move(axiom));
  }
  const Reach reach(view, knowledge, stated);
  for (const Axiom& axiom : of_schemas) {
    if (is_at_risk(axiom, ontology, reach)) collector.add(axiom, "");
  }

  Constraints constraints{collector.take(), {}, object_properties_of(graph)};
  for (const std::string& property : ontology.datatype_properties)
    constraints.object_properties.erase(property);
  for (const owl::Fault& fault : ontology.faults) {
    constraints.malformed.push_back(place_of(graph.quad(fault.triple)) +
                                    ": an axiom is not checked: " + fault.reason);
  }
  return constraints;
}

}  // namespace cw::ak
