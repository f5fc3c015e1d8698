#include "ak/suggest/survey/known.hpp"

#include <functional>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

using owl::Axiom;
using owl::ClassExpression;
using Steps = std::map<std::string, Known::Iris>;

void for_each_part(const std::vector<ClassExpression>& expressions,
                   const std::function<void(const ClassExpression&)>& visit) {
  for (const ClassExpression& expression : expressions) {
    visit(expression);
    for_each_part(expression.parts, visit);
  }
}

Known::Iris reached(const std::string& start, std::initializer_list<const Steps*> ways) {
  Known::Iris seen;
  for (std::vector<std::string> pending{start}; !pending.empty();) {
    const std::string iri = std::move(pending.back());
    pending.pop_back();
    for (const Steps* steps : ways) {
      const auto next = steps->find(iri);
      if (next == steps->end()) continue;
      for (const std::string& other : next->second) {
        if (other != start && seen.insert(other).second) pending.push_back(other);
      }
    }
  }
  return seen;
}

}  // namespace

Known::Known(const rdf::Graph& graph) : graph_(graph), ontology_(owl::read_axioms(graph)) {
  for (const Axiom& axiom : ontology_.axioms) {
    Iris named;
    for (const owl::Role& role : axiom.roles) named.insert(role.property);
    for_each_part(axiom.classes, [&](const ClassExpression& part) {
      named.insert({part.name, part.role.property});
    });
    for (const std::string& iri : named) mentions_[iri].push_back(&axiom);

    using enum Axiom::Kind;
    if (axiom.kind == subclass || axiom.kind == equivalent_classes) {
      put_below(axiom.classes[0], axiom.classes[1]);
      if (axiom.kind != subclass) put_below(axiom.classes[1], axiom.classes[0]);
    } else if (contains(std::array{subproperty, equivalent_properties, inverse_properties},
                        axiom.kind)) {
      const owl::Role other =
          axiom.kind == inverse_properties ? axiom.roles[1].inverted() : axiom.roles[1];
      put_below(axiom.roles[0], other);
      if (axiom.kind != subproperty) put_below(other, axiom.roles[0]);
    }
  }
}

void Known::put_below(const ClassExpression& lower, const ClassExpression& upper) {
  if (!lower.name.empty() && !upper.name.empty()) parents_[lower.name].insert(upper.name);
  if (upper.kind != ClassExpression::Kind::all) return;
  for (const ClassExpression& part : upper.parts) put_below(lower, part);
}

void Known::put_below(const owl::Role& lower, const owl::Role& upper) {
  if (lower.inverse != upper.inverse) {
    inverses_[lower.property].insert(upper.property);
    return;
  }
  parents_[lower.property].insert(upper.property);
  children_[upper.property].insert(lower.property);
}

std::vector<const Axiom*> Known::axioms_on(const std::string& iri) const {
  const auto found = mentions_.find(iri);
  return found == mentions_.end() ? std::vector<const Axiom*>() : found->second;
}

Known::Iris Known::above(const std::string& iri) const {
  return reached(iri, {&parents_});
}

Known::Iris Known::above_either_way(const std::string& property) const {
  return reached(property, {&parents_, &inverses_});
}

Known::Iris Known::stands_for(const std::string& property) const {
  Iris all = above(property);
  for (const Axiom* axiom : axioms_on(property)) {
    if (axiom->kind != Axiom::Kind::chain || axiom->roles.back().property != property) continue;
    all.insert(axiom->roles[0].property);
    all.merge(above(axiom->roles[0].property));
  }
  return all;
}

bool Known::is_under(const std::string& property, Axiom::Kind kind) const {
  Iris all = above_either_way(property);
  all.insert(property);
  return std::ranges::any_of(all, [&](const std::string& iri) {
    return std::ranges::any_of(axioms_on(iri), [&](const Axiom* a) { return a->kind == kind; });
  });
}

bool Known::are_chained(const std::string& first, const std::string& second) const {
  const auto chains_of = [&](const std::string& property) {
    Iris names = above_either_way(property);
    names.insert(property);
    std::set<const Axiom*> chains;
    for (const std::string& name : names) {
      for (const Axiom* axiom : axioms_on(name)) {
        if (axiom->kind == Axiom::Kind::chain) chains.insert(axiom);
      }
    }
    return chains;
  };
  const std::set<const Axiom*> others = chains_of(second);
  return std::ranges::any_of(chains_of(first), [&](const Axiom* a) { return others.contains(a); });
}

// Equivalent ones, and those below a functional property with it.
Known::Iris Known::merged_with(const std::string& cell) const {
  Iris merged;
  for (const std::string& upper : above(cell)) {
    if (above(upper).contains(cell)) merged.insert(upper);
    if (is_under(upper, Axiom::Kind::functional)) merged.merge(reached(upper, {&children_}));
  }
  merged.erase(cell);
  return merged;
}

std::set<rdf::Term> Known::values_named(const std::string& property) const {
  Iris names = stands_for(property);
  names.insert(property);
  std::set<rdf::Term> values;
  for (const std::string& name : names) {
    for (const Axiom* axiom : axioms_on(name)) {
      for_each_part(axiom->classes, [&](const ClassExpression& part) {
        if (part.role.property != name) return;
        values.insert(part.values.begin(), part.values.end());
        if (part.range && part.range->values.size() == 1) values.insert(part.range->values[0]);
      });
    }
  }
  return values;
}

bool Known::restricts(const owl::Role& role,
                      std::initializer_list<ClassExpression::Kind> kinds) const {
  std::set<owl::Role> spellings{role};
  if (const auto inverses = inverses_.find(role.property); inverses != inverses_.end()) {
    for (const std::string& name : inverses->second) spellings.insert({name, !role.inverse});
  }
  bool found = false;
  for (const owl::Role& spelling : spellings) {
    for (const Axiom* axiom : axioms_on(spelling.property)) {
      if (axiom->kind != Axiom::Kind::subclass) continue;
      for_each_part({axiom->classes[1]}, [&](const ClassExpression& part) {
        found = found || (part.role == spelling && contains(kinds, part.kind));
      });
    }
  }
  return found;
}

bool Known::has_minimum(const owl::Role& role) const {
  using enum ClassExpression::Kind;
  return restricts(role, {some, at_least, exactly});
}

bool Known::has_maximum(const owl::Role& role) const {
  return restricts(role, {ClassExpression::Kind::at_most, ClassExpression::Kind::exactly});
}

}  // namespace cw::suggest
