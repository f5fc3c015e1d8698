#include "ak/logic/fixpoint/numbered_program.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Id = NumberedProgram::Id;

Id variable_count(const Clause& clause) {
  Id count = 0;
  for (const Goal& goal : clause.body) {
    for (const Argument& argument : goal.arguments) {
      if (const Id* variable = std::get_if<Id>(&argument)) count = std::max(count, *variable + 1);
    }
  }
  return count;
}

}  // namespace

NumberedProgram::NumberedProgram(const Program& program) {
  for (const auto& [name, steps] : program.superclasses) {
    const Id below = number(name, true);
    for (const auto& step : steps) {
      const Id above = class_or_any(step.thing);
      if (above != none) relations[below].above.push_back({above});
    }
  }
  for (const auto& [name, steps] : program.superproperties) {
    const Id below = number(name, false);
    for (const auto& step : steps) {
      const Id above = number(step.thing.property, false);
      relations[below].above.push_back({above, step.thing.inverse});
    }
  }
  for (const auto& [name, origin] : program.transitive) {
    const Id relation = number(name, false);
    relations[relation].is_transitive = true;
  }
  for (const Clause& clause : program.clauses) add(clause);
  for (const Functionality& functionality : program.functionalities) add(functionality);
  for (const Key& key : program.keys) add(key);
}

Id NumberedProgram::number(const std::string& name, bool is_class) {
  const auto [place, added] =
      (is_class ? classes : properties).try_emplace(name, static_cast<Id>(relations.size()));
  if (added) relations.push_back({.name = name, .is_class = is_class});
  return place->second;
}

Id NumberedProgram::class_or_any(const std::string& name) {
  return name.empty() || name == owl::thing ? none : number(name, true);
}

NumberedProgram::Edge NumberedProgram::joined_edge(const Role& role) {
  const Id relation = number(role.property, false);
  relations[relation].is_joined = true;
  return {relation, role.inverse};
}

NumberedProgram::Atom NumberedProgram::atom(const Goal& goal, Rule& rule) {
  const auto slot = [&](const Argument& argument) {
    if (const Id* variable = std::get_if<Id>(&argument)) return *variable;
    rule.slots.push_back(&std::get<rdf::Term>(argument));
    return static_cast<Id>(rule.slots.size() - 1);
  };
  const bool is_class = goal.arguments.size() == 1;
  const Id first = slot(goal.arguments.front());
  return {number(goal.predicate, is_class),
          {first, is_class ? first : slot(goal.arguments.back())}};
}

void NumberedProgram::add(const Clause& clause) {
  if (clause.head.predicate == owl::thing) return;
  Rule rule{.slots = std::vector<const rdf::Term*>(variable_count(clause)), .clause = &clause};
  rule.head = atom(clause.head, rule);
  for (const Goal& goal : clause.body) {
    rule.body.push_back(atom(goal, rule));
    Relation& relation = relations[rule.body.back().relation];
    relation.goals.emplace_back(rules.size(), rule.body.size() - 1);
    if (clause.body.size() > 1) relation.is_joined = true;
  }
  rules.push_back(std::move(rule));
}

void NumberedProgram::add(const Functionality& functionality) {
  Limit limit{{number(functionality.role.property, false), functionality.role.inverse},
              class_or_any(functionality.owner),
              class_or_any(functionality.filler)};
  if (limit.owner != none || limit.filler != none) limit.edge = joined_edge(functionality.role);
  for (const Id relation : std::set{limit.edge.relation, limit.owner, limit.filler}) {
    if (relation != none) relations[relation].limits.push_back(static_cast<Id>(limits.size()));
  }
  limits.push_back(limit);
}

void NumberedProgram::add(const Key& key) {
  Identifier identifier{.owner = class_or_any(key.owner), .name = key.name};
  std::set<Id> involved{identifier.owner};
  for (const Role& role : key.roles) {
    identifier.edges.push_back(joined_edge(role));
    involved.insert(identifier.edges.back().relation);
  }
  involved.erase(none);
  for (const Id relation : involved)
    relations[relation].identifiers.push_back(static_cast<Id>(identifiers.size()));
  identifiers.push_back(std::move(identifier));
}

}  // namespace cw::ak
