#include "ak/reach.hpp"

#include "ak/constraints.hpp"
#include "ak/declarations.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using owl::Axiom;
using owl::ClassExpression;

// The classes and properties to which an axiom may add.
void add_concluded(const Axiom& axiom, std::set<std::string>& names) {
  switch (axiom.kind) {
    case Axiom::Kind::subclass:
      add_names(axiom.classes[1], names);
      break;
    case Axiom::Kind::equivalent_classes:
    case Axiom::Kind::disjoint_union:
    case Axiom::Kind::membership:
    case Axiom::Kind::domain:
    case Axiom::Kind::range:
      for (const ClassExpression& each : axiom.classes) add_names(each, names);
      break;
    case Axiom::Kind::subproperty:
      names.insert(axiom.roles[1].property);
      break;
    case Axiom::Kind::equivalent_properties:
    case Axiom::Kind::inverse_properties:
      for (const owl::Role& role : axiom.roles) names.insert(role.property);
      break;
    case Axiom::Kind::chain:
    case Axiom::Kind::symmetric:
    case Axiom::Kind::transitive:
    case Axiom::Kind::reflexive:
      names.insert(axiom.roles[0].property);
      break;
    default:
      break;
  }
}

bool has_upper_bound(const ClassExpression& expression) {
  using Kind = ClassExpression::Kind;
  return contains(std::array{Kind::at_most, Kind::exactly, Kind::one_of}, expression.kind) ||
         std::ranges::any_of(expression.parts, has_upper_bound);
}

bool may_merge(const Axiom& axiom) {
  using Kind = Axiom::Kind;
  return contains(std::array{Kind::functional, Kind::inverse_functional, Kind::key}, axiom.kind) ||
         std::ranges::any_of(axiom.classes, has_upper_bound);
}

// Merging two rows merges those that they refer to, and those that refer to them by a unique key.
std::set<size_t> with_linked(const mapping::View& view, std::set<size_t> tables) {
  std::vector<std::vector<size_t>> next(view.relations.size());
  for (size_t r = 0; r < view.relations.size(); ++r) {
    for (const mapping::Link& link : view.relations[r].links) {
      next[r].push_back(link.target);
      if (view.relations[r].table.is_unique(link.columns)) next[link.target].push_back(r);
    }
  }
  std::vector<size_t> pending(tables.begin(), tables.end());
  while (!pending.empty()) {
    const size_t table = pending.back();
    pending.pop_back();
    for (const size_t other : next[table]) {
      if (tables.insert(other).second) pending.push_back(other);
    }
  }
  return tables;
}

}  // namespace

Reach::Reach(const mapping::View& view, const rdf::Graph& knowledge,
             const std::vector<Axiom>& axioms) {
  for (const mapping::Rule& rule : view.rules) {
    const rdf::Term* type = mapping::class_of(rule);
    tables_.emplace(type != nullptr ? type->text : mapping::property_of(rule), rule.relation);
  }
  for (size_t r = 0; r < view.relations.size(); ++r)
    tables_.emplace(view.sources[view.relations[r].source].names.rows(view.relations[r].table), r);

  std::set<std::string> concluded;
  for (const Axiom& axiom : axioms) add_concluded(axiom, concluded);
  Tables mentioned;
  for (const rdf::Graph::Entry& entry : knowledge.entries()) {
    const rdf::Quad quad = knowledge.quad(entry);
    if (quad.graph || is_declaration(quad)) continue;
    concluded.insert(quad.predicate.is(rdf::type) ? quad.object.text : quad.predicate.text);
    add_table_of(quad.subject, mentioned);
    add_table_of(quad.object, mentioned);
  }
  for (const std::string& name : concluded) add_table_of(rdf::iri(name), grown_);

  // The Schemas' own properties are functional, so what adds to them may merge.
  if (!grown_.empty() || concluded.contains(std::string(owl::same_as)) ||
      std::ranges::any_of(axioms, may_merge)) {
    mentioned.insert(grown_.begin(), grown_.end());
    changed_ = with_linked(view, std::move(mentioned));
  }
  grown_ = with_linked(view, std::move(grown_));
}

bool Reach::is_in(const Tables& tables, const std::string& term) const {
  const auto found = tables_.find(term);
  return found != tables_.end() && tables.contains(found->second);
}

void Reach::add_table_of(const rdf::Term& term, Tables& tables) const {
  if (!term.is_iri()) return;
  auto found = tables_.find(term.text);
  if (found == tables_.end())
    found = tables_.find(std::string_view(term.text).substr(0, term.text.rfind('/') + 1));
  if (found != tables_.end()) tables.insert(found->second);
}

}  // namespace cw::ak
