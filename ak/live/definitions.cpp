#include "ak/live/definitions.hpp"

#include "ak/live/mapped_rules.hpp"
#include "drivers/base/text.hpp"

namespace cw::ak {
namespace {

constexpr size_t most_reasons = 4;

struct Ancestor {
  std::string iri;
  bool inverse = false;
  Reasons reasons;
};

// The predicate itself first. A property may be reached twice, once each way round.
std::vector<Ancestor> ancestors_of(const Program& program, const Predicate& predicate) {
  std::vector<Ancestor> found{{predicate.iri}};
  std::set<Role> seen{{predicate.iri}};
  for (size_t i = 0; i < found.size(); ++i) {
    const Ancestor below = found[i];
    const auto reach = [&](const std::string& iri, bool inverse, const Origin& origin) {
      if (!seen.insert({iri, inverse != below.inverse}).second) return;
      found.push_back({iri, inverse != below.inverse, below.reasons});
      if (below.reasons.size() == most_reasons) found.back().reasons.pop_back();
      found.back().reasons.push_back(&origin);
    };
    if (const auto up = program.superclasses.find(below.iri);
        predicate.is_class && up != program.superclasses.end()) {
      for (const Above<std::string>& above : up->second) reach(above.thing, false, above.origin);
    }
    if (const auto up = program.superproperties.find(below.iri);
        !predicate.is_class && up != program.superproperties.end()) {
      for (const Above<Role>& above : up->second)
        reach(above.thing.property, above.thing.inverse, above.origin);
    }
  }
  return found;
}

class Folder {
 public:
  Folder(const mapping::View& view, const Extents& extents, const Reasoning& reasoning)
      : extents_(extents), reasoning_(reasoning), program_(*reasoning.program) {
    for (const Predicate& predicate : extents.live_predicates()) definitions_[predicate];
    for (const mapping::Rule& rule : view.rules) {
      for (const Predicate& predicate : reasoning.given.at(&rule))
        rules_[predicate].push_back(&rule);
    }
  }

  Definitions fold() {
    for (const auto& [predicate, rules] : rules_) add_source(predicate, rules);
    for (const Clause& clause : program_.clauses) add_clause(clause);
    for (const auto& [property, origin] : program_.transitive) mark_transitive(property, origin);
    for (const auto& [property, origin] : program_.transitive) add_closure(property, origin);
    drop_circular_clauses(definitions_, extents_);
    std::erase_if(definitions_,
                  [&](const auto& entry) { return is_as_stated(entry.first, entry.second); });
    plan_recursion(definitions_);
    for (auto& [predicate, definition] : definitions_) add_shapes(predicate, definition);
    return std::move(definitions_);
  }

 private:
  // Read backwards, a property from each row to itself says nothing new, and one to literals
  // nothing.
  void add_source(const Predicate& predicate, const std::vector<const mapping::Rule*>& rules) {
    const bool reflexive = std::ranges::all_of(
        rules, [](const mapping::Rule* rule) { return rule->subject == rule->object; });
    const bool to_literals = std::ranges::all_of(rules, [](const mapping::Rule* rule) {
      return std::holds_alternative<mapping::LiteralMap>(rule->object);
    });
    for (const Ancestor& above : ancestors_of(program_, predicate)) {
      if (above.inverse && to_literals) continue;
      std::vector<RawSource>& sources = definitions_[{above.iri, predicate.is_class}].sources;
      if (reflexive && std::ranges::find(sources, predicate.iri, &RawSource::iri) != sources.end())
        continue;
      sources.insert(above.reasons.empty() ? sources.begin() : sources.end(),
                     {predicate.iri, above.inverse && !reflexive, above.reasons});
    }
  }

  void add_to(const Ancestor& above, Clause clause, const Origin& origin) {
    clause.head.predicate = above.iri;
    if (above.inverse) std::ranges::reverse(clause.head.arguments);
    Reasons reasons{&origin};
    reasons.insert(reasons.end(), above.reasons.begin(), above.reasons.end());
    const Predicate predicate = predicate_of(clause.head);
    definitions_[predicate].derivations.push_back({std::move(clause), std::move(reasons)});
  }

  void add_clause(const Clause& clause) {
    const Predicate head = predicate_of(clause.head);
    const auto is_idle_for = [&](const std::string& type) {
      return head.is_class && extents_.adds_nothing_to(clause, type);
    };
    if (!extents_.is_live(clause) || is_idle_for(head.iri)) return;
    for (const Ancestor& above : ancestors_of(program_, head)) {
      if (!is_idle_for(above.iri)) add_to(above, clause, clause.origin);
    }
  }

  // What is equivalent or inverse to a transitive property is transitive.
  void mark_transitive(const std::string& property, const Origin& origin) {
    if (!definitions_.contains({property})) return;
    for (const Ancestor& above : ancestors_of(program_, {property})) {
      const std::vector<Ancestor> further = ancestors_of(program_, {above.iri});
      const auto leads_back = [&](const Ancestor& other) {
        return other.iri == property && other.inverse == above.inverse;
      };
      if (std::ranges::any_of(further, leads_back)) definitions_[{above.iri}].transitive = &origin;
    }
  }

  void add_closure(const std::string& property, const Origin& origin) {
    if (!definitions_.contains({property})) return;
    for (const Ancestor& above : ancestors_of(program_, {property})) {
      if (definitions_[{above.iri}].transitive == nullptr)
        add_to(above, {{property, {0U, 1U}}, {{property, {0U, 1U}}}}, origin);
    }
  }

  // Several rows may give one triple about what a key names, so that needs a definition's care.
  bool is_as_stated(const Predicate& predicate, const Definition& definition) const {
    if (!definition.derivations.empty() || definition.transitive != nullptr ||
        extents_.has_unsettled_facts(predicate))
      return false;
    if (definition.sources.empty()) return true;
    if (definition.sources.size() > 1 || !definition.sources[0].reasons.empty()) return false;
    return std::ranges::none_of(rules_.at(predicate), [&](const mapping::Rule* rule) {
      return may_repeat_once_renamed(*rule);
    });
  }

  bool may_repeat_once_renamed(const mapping::Rule& rule) const {
    Shapes ends = reasoning_.kinds.shapes_of(rule, rule.subject);
    if (!is_mapped(rule, reasoning_.kinds))
      return extents_.shares_names(extents_.family(*ends.begin()));
    ends.merge(reasoning_.kinds.shapes_of(rule, rule.object));
    return std::ranges::any_of(ends, [&](Shape shape) { return reasoning_.may_be_renamed(shape); });
  }

  void add_shapes(const Predicate& predicate, Definition& definition) const {
    const auto add = [&](Shapes& shapes, Shape shape) {
      for (const Shape name : reasoning_.names_for(shape)) shapes.merge(reasoning_.tied_with(name));
    };
    if (predicate.is_class) {
      for (const Member& member : extents_.members(predicate.iri))
        add(definition.subjects, member.shape);
      return;
    }
    for (const Edge& edge : extents_.edges(predicate.iri)) {
      add(definition.subjects, edge.from);
      add(definition.objects, edge.to);
    }
  }

  const Extents& extents_;
  const Reasoning& reasoning_;
  const Program& program_;
  std::map<Predicate, std::vector<const mapping::Rule*>> rules_;
  Definitions definitions_;
};

}  // namespace

void define_predicates(const mapping::View& view, const Extents& extents, Reasoning& reasoning) {
  reasoning.definitions = Folder(view, extents, reasoning).fold();
}

}  // namespace cw::ak
