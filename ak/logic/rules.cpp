#include "ak/logic/rules.hpp"

#include <algorithm>

#include "ak/logic/class_rules.hpp"
#include "ak/logic/inclusions.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using owl::Axiom;
using rdf::Graph;
using Expression = owl::ClassExpression;
using Kind = Axiom::Kind;

constexpr size_t longest_chain = 500;

bool is_functionality(const Axiom& axiom) {
  return axiom.kind == Kind::functional || axiom.kind == Kind::inverse_functional;
}

bool has_literal_facts(const Graph& graph, const std::string& property) {
  const std::optional<Graph::Id> id = graph.find(rdf::iri(property));
  return id && std::ranges::any_of(graph.uses(*id, Graph::predicate), [&](std::uint32_t use) {
           return graph.term(graph.entries()[use][Graph::object]).is_literal();
         });
}

// The properties that are declared or seen to have literals, and all that get values from them.
std::set<std::string> properties_with_literals(const owl::Ontology& ontology, const Graph& graph,
                                               const Data& data) {
  std::multimap<std::string, std::string> feeds;
  std::set<std::string> named;
  for (const Axiom& axiom : ontology.axioms) {
    for (const Role& role : axiom.roles) named.insert(role.property);
    for (const auto& [below, above] : role_inclusions(axiom)) {
      if (!below.inverse && !above.inverse) feeds.emplace(below.property, above.property);
    }
    if (is_proper_chain(axiom)) feeds.emplace(axiom.roles.back().property, axiom.roles[0].property);
  }
  std::set<std::string> found(ontology.datatype_properties.begin(),
                              ontology.datatype_properties.end());
  std::ranges::copy_if(named, std::inserter(found, found.end()), [&](const std::string& property) {
    return has_literal_facts(graph, property) || data.has_literals(property);
  });
  for (std::vector<std::string> pending(found.begin(), found.end()); !pending.empty();) {
    auto [next, end] = feeds.equal_range(pending.back());
    for (pending.pop_back(); next != end; ++next) {
      if (found.insert(next->second).second) pending.push_back(next->second);
    }
  }
  return found;
}

class RuleWriter {
 public:
  RuleWriter(const owl::Ontology& ontology, const Graph& graph, const PlaceOf& place_of,
             const Data& data)
      : ontology_(ontology),
        graph_(graph),
        place_of_(place_of),
        data_(data),
        classes_(program_, ontology.datatype_properties),
        with_literals_(properties_with_literals(ontology, graph, data)) {}

  Program write(Omissions& omissions) {
    for (const Axiom& axiom : ontology_.axioms) add(axiom);
    for (Outcome& outcome : outcomes_) {
      if (!is_only_by_definition(outcome.defined)) outcome.omitted.merge(outcome.if_stated);
      for (const std::string_view reason : outcome.omitted) omissions.add(outcome.origin, reason);
    }
    drop_restated_conditions();
    return std::move(program_);
  }

 private:
  struct Outcome {
    Origin origin;
    std::set<std::string_view> omitted;
    // A class that the axiom defines, and what is lost on members that it has for other reasons.
    std::string defined;
    std::set<std::string_view> if_stated;
  };

  void add(const Axiom& axiom) {
    Outcome outcome{{place_of_(graph_.quad(axiom.triple)), describe(axiom)}};
    add_role_rules(axiom, outcome);
    if (axiom.kind == Kind::key) {
      outcome.omitted = classes_.add_key(axiom.classes[0], axiom.roles, outcome.origin).omitted;
    } else if (is_about_literals(axiom)) {
      add_literal_functionality(axiom, outcome);
    } else {
      add_class_rules(axiom, outcome);
      if (is_functionality(axiom) && with_literals_.contains(axiom.roles[0].property))
        add_literal_functionality(axiom, outcome);
    }
    if (const std::string_view reason = constraint_of(axiom); !reason.empty())
      outcome.omitted.insert(reason);
    if (!outcome.origin.place.empty() && !(outcome.omitted.empty() && outcome.if_stated.empty()))
      outcomes_.push_back(std::move(outcome));
  }

  static std::string_view constraint_of(const Axiom& axiom) {
    switch (axiom.kind) {
      case Kind::disjoint_classes:
      case Kind::disjoint_union:
        return omitted::disjointness;
      case Kind::disjoint_properties:
      case Kind::asymmetric:
      case Kind::irreflexive:
      case Kind::different_individuals:
      case Kind::negative_assertion:
        return omitted::denial;
      default:
        return {};
    }
  }

  bool is_about_literals(const Axiom& axiom) const {
    return is_functionality(axiom) &&
           ontology_.datatype_properties.contains(axiom.roles[0].property);
  }

  // An inverse-functional datatype property, as FOAF has, is a key of whatever has a value.
  void add_literal_functionality(const Axiom& axiom, Outcome& outcome) {
    const Role& role = axiom.roles[0];
    if ((axiom.kind == Kind::functional) != role.inverse) {
      outcome.omitted.insert(omitted::single_literal);
    } else {
      classes_.add_key({.name = std::string(owl::thing)}, {{role.property}}, outcome.origin);
    }
  }

  void add_role_rules(const Axiom& axiom, Outcome& outcome) {
    for (const auto& [below, above] : role_inclusions(axiom)) {
      if (below == above) continue;
      program_.superproperties[below.property].push_back(
          {below.inverse ? above.inverted() : above, outcome.origin});
    }
    if (const auto property = transitive_property(axiom))
      program_.transitive.emplace(*property, outcome.origin);
    if (!is_proper_chain(axiom)) return;
    const auto length = static_cast<std::uint32_t>(axiom.roles.size() - 1);
    if (length > longest_chain) {
      outcome.omitted.insert(omitted::too_long);
      return;
    }
    Clause clause{.head = goal_of(axiom.roles[0], 0U, length), .origin = outcome.origin};
    for (std::uint32_t i = 0; i < length; ++i)
      clause.body.push_back(goal_of(axiom.roles[i + 1], i, i + 1));
    program_.clauses.push_back(std::move(clause));
  }

  void add_class_rules(const Axiom& axiom, Outcome& outcome) {
    const bool is_definition =
        axiom.kind == Kind::equivalent_classes || axiom.kind == Kind::disjoint_union;
    std::set<std::string> filled;
    for_each_class_inclusion(axiom, [&](const Expression& below, const Expression& above) {
      Effect effect = classes_.include(below, above, outcome.origin);
      filled.merge(effect.filled);
      if (is_definition && below.kind == Expression::Kind::named && !effect.omitted.empty()) {
        outcome.defined = below.name;
        outcome.if_stated.merge(effect.omitted);
      } else {
        outcome.omitted.merge(effect.omitted);
      }
    });
    if (is_definition) {
      for (const std::string& name : filled) definitions_.emplace(name, outcome.origin.axiom);
    }
    if (!filled.contains(outcome.defined)) outcome.omitted.merge(outcome.if_stated);
    for (const std::string& name : filled) ++sources_[name];
  }

  // That such members have the values by which they were found is nothing new, though it would
  // look like recursion, and like a second value of a functional property.
  void drop_restated_conditions() {
    std::erase_if(program_.clauses, [&](const Clause& clause) {
      if (clause.head.arguments.size() != 2 || clause.body.size() != 1) return false;
      const auto definition = definitions_.find(clause.body[0].predicate);
      return definition != definitions_.end() && definition->second == clause.origin.axiom &&
             is_only_by_definition(definition->first);
    });
  }

  // Such members were found by meeting the definition, so nothing is lost by not imposing it.
  bool is_only_by_definition(const std::string& name) const {
    const auto sources = sources_.find(name);
    const std::optional<Graph::Id> id = graph_.find(rdf::iri(name));
    if (!id || sources == sources_.end() || sources->second > 1 || data_.has_members(name))
      return false;
    const auto states_member = [&](std::uint32_t use) {
      return graph_.term(graph_.entries()[use][Graph::predicate]).is(rdf::type);
    };
    const auto is_in_schema = [&](std::uint32_t use) {
      return place_of_(graph_.quad(graph_.entries()[use])).empty();
    };
    return std::ranges::none_of(graph_.uses(*id, Graph::object), states_member) &&
           std::ranges::none_of(graph_.uses(*id, Graph::subject), is_in_schema);
  }

  const owl::Ontology& ontology_;
  const Graph& graph_;
  const PlaceOf& place_of_;
  const Data& data_;
  Program program_;
  ClassRules classes_;
  std::set<std::string> with_literals_;
  std::map<std::string, std::string> definitions_;  // the axiom, for each class that one fills
  std::vector<Outcome> outcomes_;
  std::unordered_map<std::string, size_t> sources_;  // how many axioms give each class members
};

}  // namespace

Program stated_rules(const owl::Ontology& ontology, const Graph& graph, const PlaceOf& place_of,
                     const Data& data, Omissions& omissions) {
  return RuleWriter(ontology, graph, place_of, data).write(omissions);
}

}  // namespace cw::ak
