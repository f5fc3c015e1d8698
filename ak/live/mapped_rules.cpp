#include "ak/live/mapped_rules.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/repeats.hpp"

namespace cw::ak {
namespace {

using mapping::NodeKind;
using mapping::NodeKinds;
using mapping::NodeMap;
using mapping::Rule;
using mapping::View;

// Whether it holds for each row of the one table that names its subject's shape.
bool covers_home_rows(const View& view, const NodeKinds& kinds, const Rule& rule) {
  const auto* subject = std::get_if<NodeMap>(&rule.subject);
  if (subject == nullptr || !rule.required.empty() || !rule.links.empty() || rule.graph)
    return false;
  const NodeKind& kind = kinds.of(rule, *subject);
  return kind.shape != mapping::mixed_shape && &kinds.with_shape(kind.shape) == &kind &&
         mapping::names_rows(kind, view.relations[kind.relation].table) &&
         fixed_predicate(rule).has_value();
}

// The classes and properties that the knowledge bears on.
std::set<Predicate> vocabulary_of(const Reasoning& reasoning) {
  const Program& program = *reasoning.program;
  std::set<Predicate> all;
  for (const auto& [type, uppers] : program.superclasses) {
    all.insert({type, true});
    for (const Above<std::string>& above : uppers) all.insert({above.thing, true});
  }
  for (const auto& [property, uppers] : program.superproperties) {
    all.insert({property});
    for (const Above<Role>& above : uppers) all.insert({above.thing.property});
  }
  for (const auto& [property, origin] : program.transitive) all.insert({property});
  for (const Clause& clause : program.clauses) {
    all.insert(predicate_of(clause.head));
    for (const Goal& goal : clause.body) all.insert(predicate_of(goal));
  }
  for (const Functionality& axiom : program.functionalities)
    all.insert({{axiom.role.property}, {axiom.owner, true}, {axiom.filler, true}});
  for (const Key& key : program.keys) {
    all.insert({key.owner, true});
    for (const Role& role : key.roles) all.insert({role.property});
  }
  const rdf::Graph& facts = reasoning.premises;
  for (const rdf::Graph::Entry& entry : facts.entries())
    all.insert(predicate_of(facts.term(entry[rdf::Graph::predicate]),
                            facts.term(entry[rdf::Graph::object])));
  std::erase_if(all, [](const Predicate& each) {
    return each.iri.empty() || each.iri == rdf::type || is_auxiliary(each.iri);
  });
  return all;
}

}  // namespace

bool is_mapped(const Rule& rule, const NodeKinds& kinds) {
  const auto* subject = std::get_if<NodeMap>(&rule.subject);
  return rule.logical_table || subject == nullptr || kinds.of(rule, *subject).is_mapped();
}

// Other tables may name nodes of the shape that have no row, so not all of them are members.
std::vector<Member> members_of_mapped(const View& view, const NodeKinds& kinds, const Rule& rule) {
  std::vector<Member> members;
  for (const Shape shape : kinds.shapes_of(rule, rule.subject)) members.push_back({shape});
  if (!covers_home_rows(view, kinds, rule)) return members;
  for (const size_t column : view.relations[rule.relation].table.columns_with(db::Role::shown))
    members.push_back({.shape = members[0].shape, .with_column = {{rule.relation, column}}});
  return members;
}

std::vector<Edge> edges_of_mapped(const View& view, const NodeKinds& kinds, const Rule& rule) {
  Edge edge{.step = Step{static_cast<size_t>(&rule - view.rules.data()), false,
                         mapping::determines(view, kinds, rule, rule.subject, rule.object),
                         mapping::determines(view, kinds, rule, rule.object, rule.subject)}};
  if (const rdf::Term* constant = mapping::constant_of(rule.object)) edge.constant = *constant;
  const auto* literal = std::get_if<mapping::LiteralMap>(&rule.object);
  if (literal != nullptr && covers_home_rows(view, kinds, rule)) {
    edge.path.emplace();
    edge.column = {rule.relation, literal->column.column};
    edge.unconditional = true;
  }
  std::vector<Edge> edges;
  for (const Shape from : kinds.shapes_of(rule, rule.subject)) {
    for (const Shape to : kinds.shapes_of(rule, rule.object)) {
      edge.from = from;
      edge.to = to;
      edges.push_back(edge);
    }
  }
  return edges;
}

Data data_of_mapping(const View& view, const NodeKinds& kinds) {
  const auto any_rule = [&](std::string_view property,
                            const std::function<bool(const Rule&)>& fits) {
    const rdf::Term name = rdf::iri(property);
    return std::ranges::any_of(view.rules, [&](const Rule& rule) {
      return rule.logical_table && mapping::may_give(view, kinds, rule, rule.predicate, name) &&
             fits(rule);
    });
  };
  return {[&, any_rule](const std::string& type) {
            return any_rule(rdf::type, [&](const Rule& rule) {
              return mapping::may_give(view, kinds, rule, rule.object, rdf::iri(type));
            });
          },
          [&, any_rule](const std::string& property) {
            return any_rule(property, [&](const Rule& rule) {
              return kinds.shapes_of(rule, rule.object).contains(mapping::literal_shape);
            });
          }};
}

void list_given_predicates(const View& view, Reasoning& reasoning) {
  std::optional<std::set<Predicate>> vocabulary;
  for (const Rule& rule : view.rules) {
    const auto may_be = [&](size_t place, const rdf::Term& term) {
      return mapping::may_give(view, reasoning.kinds, rule, *rule.terms()[place], term);
    };
    std::vector<Predicate>& given = reasoning.given[&rule];
    if (!may_be(3, mapping::default_graph())) continue;
    if (const std::optional<Predicate> fixed = fixed_predicate(rule)) {
      given.push_back(*fixed);
      continue;
    }
    if (!vocabulary) vocabulary = vocabulary_of(reasoning);
    for (const Predicate& each : *vocabulary) {
      if (may_be(1, rdf::iri(each.is_class ? rdf::type : each.iri)) &&
          (!each.is_class || may_be(2, rdf::iri(each.iri))))
        given.push_back(each);
    }
  }
}

bool names_may_escape(const View& view, const Reasoning& reasoning) {
  const NodeKinds& kinds = reasoning.kinds;
  Shapes renamed;
  for (const auto& [shape, renaming] : reasoning.renamings) renamed.insert({shape, renaming.to});
  for (const auto& [shape, group] : reasoning.tied) renamed.insert(shape);
  for (const Rule& rule : view.rules) {
    if (!is_mapped(rule, kinds)) continue;
    for (const mapping::TermMap* end : {&rule.subject, &rule.object}) {
      const auto* node = std::get_if<NodeMap>(end);
      if (node != nullptr && kinds.of(rule, *node).shape != mapping::mixed_shape) continue;
      const auto is_renamed = [&](Shape shape) { return renamed.contains(shape); };
      const auto is_given = [&](const auto& names) {
        return mapping::may_give(view, kinds, rule, *end, names.first) ||
               (reasoning.is_view_node(names.first) &&
                mapping::may_give(view, kinds, rule, *end, names.second));
      };
      if ((node == nullptr && std::ranges::any_of(kinds.shapes_of(rule, *end), is_renamed)) ||
          std::ranges::any_of(reasoning.kept, is_given))
        return true;
    }
  }
  return false;
}

}  // namespace cw::ak
