#include "wrapper/plan/knowledge/derive.hpp"

#include "mapping/rdf/vocabulary.hpp"

#include "wrapper/plan/knowledge/data_range.hpp"
#include "wrapper/plan/knowledge/in_memory.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/knowledge/once.hpp"
#include "wrapper/plan/knowledge/unify.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/plan/translate/joins.hpp"

namespace cw::plan {
namespace {

using ak::Definition;
using ak::Predicate;
Ends ends_of(const Predicate& predicate, const sparql::Triple& triple) {
  return predicate.is_class ? Ends{triple.subject} : Ends{triple.subject, triple.object};
}

// `pattern` with the predicate and the class of `wanted` put in, if it allows them.
std::optional<sparql::Triple> specialised(sparql::Triple pattern, const rdf::Term& property,
                                          const std::optional<rdf::Term>& type,
                                          std::map<Variable, rdf::Term>& values) {
  const auto fix = [&](const sparql::Node& place, const rdf::Term& term) {
    if (!std::holds_alternative<Variable>(place)) return place == sparql::Node(term);
    const Variable variable = std::get<Variable>(place);
    values[variable] = term;
    for (sparql::Node* each : {&pattern.subject, &pattern.predicate, &pattern.object}) {
      if (*each == sparql::Node(variable)) *each = term;
    }
    return true;
  };
  if (!fix(pattern.predicate, property) || (type && !fix(pattern.object, *type)))
    return std::nullopt;
  return pattern;
}

// Where it makes no difference, ties are applied once, on top of a definition. Its joins then stay
// in SQL.
Plan with_ties_last(Planning& planning, const Predicate& predicate, const Ends& ends,
                    const std::function<Plan(const Ends&)>& source) {
  const ak::Reasoning& reasoning = planning.index.reasoning();
  const auto found = reasoning.definitions.find(predicate);
  if (found == reasoning.definitions.end() || !found->second.before_ties) return source(ends);
  return unified(planning, triple_of(predicate, ends),
                 tied_ends(reasoning, found->second.subjects, found->second.objects), true,
                 [&](const sparql::Triple& made) { return source(ends_of(predicate, made)); });
}

class Deriver {
 public:
  explicit Deriver(Planning& planning) : planning_(planning), index_(planning.index) {}

  // With repeats, and with `facts` among its sources.
  Plan plan(const Predicate& predicate, const Ends& ends, const IndexedGraph& facts) {
    planning_.check();
    const auto found = index_.reasoning().definitions.find(predicate);
    if (found == index_.reasoning().definitions.end()) {
      Plan stated = raw(planning_, predicate, ends);
      stated.add(renamed_facts(planning_, triple_of(predicate, ends), facts));
      return stated;
    }
    const Definition& definition = found->second;
    if (!may_be(ends[0], definition.subjects) ||
        (ends.size() == 2 && !may_be(ends[1], definition.objects)))
      return {};
    if (definition.in_memory) return in_memory(planning_, predicate, definition, ends);
    if (definition.transitive == nullptr) return with_steps(predicate, definition, ends, facts);
    const Ends stops{planning_.fresh_variable(), planning_.fresh_variable()};
    Plan closure = Plan::of(
        repeat(with_steps(predicate, definition, stops, index_.premises()), stops, ends, false));
    add_reasons(closure, {definition.transitive});
    return closure;
  }

  Plan direct(const Predicate& predicate, const Definition& definition, const Ends& ends,
              const IndexedGraph& facts) {
    Plan all;
    for (const ak::RawSource& source : definition.sources) {
      Plan branch = raw(planning_, {source.iri, predicate.is_class},
                        source.inverse ? Ends(ends.rbegin(), ends.rend()) : ends);
      if (const auto* subject = std::get_if<Variable>(ends.data());
          subject != nullptr && source.inverse)
        branch = without_literals(std::move(branch), *subject);
      add_reasons(branch, source.reasons);
      all.add(std::move(branch));
    }
    for (const ak::Derivation& way : definition.derivations) all.add(apply(way, ends));
    all.add(renamed_facts(planning_, triple_of(predicate, ends), facts));
    return all;
  }

 private:
  bool may_be(const sparql::Node& node, const Shapes& shapes) const {
    const auto* term = std::get_if<rdf::Term>(&node);
    return term == nullptr || shapes.contains(index_.shape_of(*term));
  }

  // A head's constant or repeated variable becomes a condition or a value for that end.
  Plan apply(const ak::Derivation& way, const Ends& ends) {
    const ak::Clause& clause = way.clause;
    std::map<std::uint32_t, sparql::Node> nodes;
    std::vector<std::pair<sparql::Node, sparql::Node>> equal;
    for (const bool constants : {true, false}) {
      for (size_t i = 0; i < ends.size(); ++i) {
        if (std::holds_alternative<rdf::Term>(ends[i]) != constants) continue;
        const auto* variable = std::get_if<std::uint32_t>(&clause.head.arguments[i]);
        if (variable != nullptr) nodes.try_emplace(*variable, ends[i]);
        const sparql::Node value = node_for(clause.head.arguments[i], nodes);
        if (value == ends[i]) continue;
        if (constants) return {};
        equal.emplace_back(ends[i], value);
      }
    }
    Plan result = join_body(clause, nodes, variables_in({ends[0], ends[0], ends.back()}));
    for (const auto& [end, value] : equal)
      result = bind(std::move(result), std::get<Variable>(end), value);
    // Only a property read backwards could make a subject of a literal.
    if (const auto* subject = std::get_if<Variable>(ends.data()))
      result = without_literals(std::move(result), *subject);
    add_reasons(result, way.reasons);
    return result;
  }

  sparql::Node node_for(const ak::Argument& argument,
                        std::map<std::uint32_t, sparql::Node>& nodes) {
    if (const auto* term = std::get_if<rdf::Term>(&argument)) return planning_.kept_name(*term);
    const std::uint32_t variable = std::get<std::uint32_t>(argument);
    if (!nodes.contains(variable)) nodes[variable] = planning_.fresh_variable();
    return nodes[variable];
  }

  Plan join_body(const ak::Clause& clause, std::map<std::uint32_t, sparql::Node>& nodes,
                 const Variables& needed) {
    std::vector<Plan> parts;
    for (const ak::Goal& goal : clause.body) {
      Ends ends;
      for (const ak::Argument& argument : goal.arguments) ends.push_back(node_for(argument, nodes));
      const Predicate predicate = ak::predicate_of(goal);
      parts.push_back(with_ties_last(planning_, predicate, ends, [&](const Ends& made) {
        return plan(predicate, made, index_.premises());
      }));
      if (parts.back().is_empty()) return {};
    }
    Expressions conditions;
    for (const ak::ValueTest& test : clause.tests) {
      const sparql::Node& node = nodes.at(test.variable);
      const Variable value = std::holds_alternative<Variable>(node) ? std::get<Variable>(node)
                                                                    : planning_.fresh_variable();
      if (const auto* term = std::get_if<rdf::Term>(&node))
        parts.push_back(with_values(planning_, Plan::of(Block()), {{value, *term}}));
      for (sparql::Expression& part : conjuncts_of(if_in_range(test.range, value)))
        conditions.push_back(std::move(part));
    }
    Plan joined = join_all(planning_, std::move(parts), std::move(conditions), needed);
    joined.keep_only(needed);
    return joined;
  }

  Plan bind(Plan plan, Variable variable, const sparql::Node& value) {
    const auto* term = std::get_if<rdf::Term>(&value);
    const sparql::Expression expression = term != nullptr
                                              ? constant_expression(*term)
                                              : variable_expression(std::get<Variable>(value));
    if (plan.variables().contains(variable))
      return filter(planning_, std::move(plan),
                    call(sparql::Op::same_term, {variable_expression(variable), expression}));
    if (term != nullptr) return with_values(planning_, std::move(plan), {{variable, *term}});
    return settled(planning_, extend(planning_, std::move(plan), variable, expression));
  }

  Plan without_literals(Plan plan, Variable variable) {
    const std::optional<Shapes> shapes = plan.shapes_of(variable);
    if (plan.is_empty() || (shapes && !shapes->contains(literal_shape))) return plan;
    return filter(planning_, std::move(plan),
                  call(sparql::Op::logical_not,
                       {call(sparql::Op::is_literal, {variable_expression(variable)})}));
  }

  NodePtr repeat(Plan steps, const Ends& stops, const Ends& ends, bool zero_steps) {
    const Closure closure{ends[0],
                          ends[1],
                          std::get<Variable>(stops[0]),
                          std::get<Variable>(stops[1]),
                          zero_steps,
                          true,
                          true,
                          zero_steps ? "(step)*" : "(step)+"};
    steps.keep_only({closure.from, closure.to});
    return planning_.node(closure, {to_node(planning_, std::move(steps))},
                          "recursion is followed a frontier at a time");
  }

  // Linear recursion is any number of steps, then a triple that needs none, then more steps.
  Plan with_steps(const Predicate& predicate, const Definition& definition, const Ends& ends,
                  const IndexedGraph& facts) {
    if (definition.steps_before.empty() && definition.steps_after.empty())
      return direct(predicate, definition, ends, facts);
    Ends inner = ends;
    if (!definition.steps_before.empty()) inner[0] = planning_.fresh_variable();
    if (!definition.steps_after.empty()) inner[1] = planning_.fresh_variable();
    NodePtr node = to_node(planning_, direct(predicate, definition, inner, index_.premises()));
    for (size_t end = 0; end < ends.size(); ++end) {
      if (inner[end] == ends[end]) continue;
      const Ends stops{planning_.fresh_variable(), planning_.fresh_variable()};
      Plan steps;
      for (const ak::Derivation& way : end == 0 ? definition.steps_before : definition.steps_after)
        steps.add(apply(way, stops));
      const NodePtr path =
          repeat(std::move(steps), stops,
                 end == 0 ? Ends{ends[0], inner[0]} : Ends{inner[1], ends[1]}, true);
      // Between two variables the path must be given one of its ends.
      const bool starts = std::holds_alternative<rdf::Term>(ends[end]);
      node = planning_.node(Join{}, starts ? std::vector{path, node} : std::vector{node, path},
                            "one side is recursive");
    }
    return Plan::of(std::move(node));
  }

  Planning& planning_;
  const RuleIndex& index_;
};

std::vector<const Predicate*> defined_for(const ak::Reasoning& reasoning,
                                          const sparql::Triple& triple) {
  std::vector<const Predicate*> found;
  const auto* property = std::get_if<rdf::Term>(&triple.predicate);
  const auto* object = std::get_if<rdf::Term>(&triple.object);
  if (property != nullptr && (object != nullptr || !property->is(rdf::type))) {
    const auto one = reasoning.definitions.find(
        object != nullptr ? ak::predicate_of(*property, *object) : Predicate{property->text});
    if (one != reasoning.definitions.end()) found.push_back(&one->first);
  } else {
    for (const auto& [predicate, definition] : reasoning.definitions) found.push_back(&predicate);
  }
  std::erase_if(found, [](const Predicate* predicate) { return ak::is_auxiliary(predicate->iri); });
  return found;
}

}  // namespace

Plan derived_triples(Planning& planning, const sparql::Triple& triple) {
  Plan all;
  for (const Predicate* predicate : defined_for(planning.index.reasoning(), triple)) {
    std::map<Variable, rdf::Term> values;
    const rdf::Term name = rdf::iri(predicate->iri);
    const auto own = predicate->is_class ? specialised(triple, rdf::iri(rdf::type), name, values)
                                         : specialised(triple, name, std::nullopt, values);
    if (!own) continue;
    const auto as_set = [&](const Ends& ends) {
      return each_once(planning,
                       Deriver(planning).plan(*predicate, ends, planning.index.unsettled()),
                       variables_in(triple_of(*predicate, ends)));
    };
    Plan triples = with_ties_last(planning, *predicate, ends_of(*predicate, *own), as_set);
    // As a property it is for class expressions. Each named class is a predicate of its own.
    if (const auto* type = std::get_if<Variable>(&own->object);
        type != nullptr && predicate->iri == rdf::type) {
      triples = filter(
          planning, std::move(triples),
          call(sparql::Op::logical_not, {call(sparql::Op::is_iri, {variable_expression(*type)})}));
    }
    all.add(with_values(planning, std::move(triples), values));
  }
  std::map<Variable, rdf::Term> values;
  if (const auto own = specialised(triple, rdf::iri(owl::same_as), std::nullopt, values)) {
    all.add(with_values(planning, former_names(planning, own->subject, own->object), values));
  }
  return all;
}

Plan with_repeats(Planning& planning, const std::string& property, Variable subject,
                  Variable object) {
  return Deriver(planning).plan({property}, {subject, object}, planning.index.premises());
}

Plan first_triples(Planning& planning, const Predicate& predicate, const Ends& ends) {
  const auto& definitions = planning.index.reasoning().definitions;
  const auto found = definitions.find(predicate);
  if (found == definitions.end()) return raw(planning, predicate, ends);
  return Deriver(planning).direct(predicate, found->second, ends, planning.index.unsettled());
}

}  // namespace cw::plan
