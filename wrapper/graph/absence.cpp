#include "wrapper/graph/absence.hpp"

#include <fmt/core.h>

#include "ak/declarations.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw {
namespace {

using Iris = std::set<std::string>;
using Flows = std::multimap<std::string, std::string>;

// Those in which a Schema is written.
bool is_built_in(const std::string& iri) {
  return iri.starts_with(rdf::ns) || iri.starts_with(rdfs::ns) || iri.starts_with(owl::ns);
}

Iris reached_from(Iris start, const Flows& flows) {
  for (std::vector<std::string> pending(start.begin(), start.end()); !pending.empty();) {
    auto [next, end] = flows.equal_range(pending.back());
    for (pending.pop_back(); next != end; ++next) {
      if (start.insert(next->second).second) pending.push_back(next->second);
    }
  }
  return start;
}

// The table and the column that a term of either view is for, as far as its spelling tells.
std::pair<std::string, std::string> column_of(std::string term, const mapping::Names& names) {
  const bool cross = term.starts_with(names.cross_namespace());
  if (cross && term.ends_with("-value")) term.erase(term.rfind('-'));
  const size_t mark = std::min(term.rfind(cross ? '.' : '#'), term.size());
  return {term.substr(0, mark), term.substr(mark)};
}

}  // namespace

// Follows the source's terms through the axioms.
class Tracer {
 public:
  Tracer(const LiveGraph& graph, Absence& absence) : graph_(graph), absence_(absence) {}

  void trace() {
    note_mentions();
    if (!absence_.is_mentioned_ || !graph_.reasoning.program) return;
    note_flows();
    Iris& doubted = absence_.doubted_;
    // Rows that are in doubt put more in doubt, in turn.
    for (size_t known = 0; known < doubted.size();) {
      known = doubted.size();
      doubted = reached_from(doubted, upward_);
      for (const size_t relation : with_linked(renamable_relations())) doubt_rules_of(relation);
    }
    absence_.related_ = with_linked(relations_behind(doubted));
  }

 private:
  bool is_ours(const std::string& iri) const {
    return mapping::source_of(graph_.view, iri) == absence_.source_;
  }

  void note_mentions() {
    for (const rdf::Graph::Entry& entry : graph_.knowledge.entries()) {
      const rdf::Quad quad = graph_.knowledge.quad(entry);
      for (const rdf::Term* term : {&quad.subject, &quad.predicate, &quad.object}) {
        if (!term->is_iri() || !is_ours(term->text) || ak::is_declaration(quad)) continue;
        absence_.is_mentioned_ = true;
        absence_.doubted_.insert({term->text, ak::predicate_of(quad.predicate, quad.object).iri});
        mentioning_.insert(ak::predicate_of(quad.predicate, quad.object).iri);
        const rdf::Term& other = term == &quad.subject ? quad.object : quad.subject;
        const std::optional<mapping::NodeMatch> row =
            graph_.reasoning.kinds.match(graph_.reasoning.kinds.shown(other));
        if (row && quad.predicate.is(owl::same_as)) same_rows_.insert(row->kind->relation);
      }
    }
  }

  void note_flows() {
    const ak::Program& program = *graph_.reasoning.program;
    const auto add = [&](const std::string& from, const std::string& to) {
      upward_.emplace(from, to);
      downward_.emplace(to, from);
    };
    for (const auto& [type, all] : program.superclasses) {
      for (const auto& above : all) add(type, above.thing);
    }
    for (const auto& [property, all] : program.superproperties) {
      for (const auto& above : all) add(property, above.thing.property);
    }
    for (const ak::Clause& clause : program.clauses) {
      for (const ak::Goal& goal : clause.body) add(goal.predicate, clause.head.predicate);
    }
  }

  // A key's name comes from the row's own values, so rows elsewhere change nothing, unless one of
  // them can have two values and join two names.
  bool can_only_add_rows(const ak::Key& key) const {
    const mapping::Names& names = graph_.view.sources[absence_.source_].names;
    return !key.name.empty() && std::ranges::all_of(key.roles, [&](const ak::Role& role) {
      std::map<std::string, std::string> columns;
      return std::ranges::all_of(reached_from({role.property}, downward_), [&](const auto& iri) {
        if (!is_ours(iri)) return true;
        const auto [table, column] = column_of(iri, names);
        return !column.starts_with("#ref-") && !has_text(column, "-ref") &&
               columns.try_emplace(table, column).first->second == column;
      });
    });
  }

  // Those whose rows may be the same as the source's, or be made the same by them. Any property of
  // its Schema may be functional.
  std::set<size_t> renamable_relations() const {
    const ak::Program& program = *graph_.reasoning.program;
    const Iris& doubted = absence_.doubted_;
    Iris causes;
    for (const auto& [property, below] : downward_) {
      if (is_ours(property) && !program.superclasses.contains(below) &&
          !relations_behind({below}).empty())
        causes.insert(property);
    }
    for (const ak::Functionality& axiom : program.functionalities) {
      if (!axiom.origin.place.empty() &&
          (doubted.contains(axiom.role.property) || doubted.contains(axiom.owner) ||
           doubted.contains(axiom.filler)))
        causes.insert(axiom.role.property);
      if (is_fed(axiom.role.property)) causes.insert(axiom.role.property);
    }
    size_t named = 0;
    Iris of_named;
    for (const ak::Key& key : program.keys) {
      const auto is_doubted = [&](const ak::Role& role) { return is_fed(role.property); };
      if (std::ranges::none_of(key.roles, is_doubted)) continue;
      const bool harmless = can_only_add_rows(key);
      named += harmless ? 1 : 0;
      for (const ak::Role& role : key.roles) (harmless ? of_named : causes).insert(role.property);
    }
    if (named > 1 || !causes.empty()) causes.merge(of_named);
    std::set<size_t> relations = relations_behind(causes);
    relations.insert(same_rows_.begin(), same_rows_.end());
    return relations;
  }

  bool is_fed(const std::string& property) const {
    return std::ranges::any_of(reached_from({property}, downward_), [&](const std::string& iri) {
      return is_ours(iri) || mentioning_.contains(iri);
    });
  }

  std::set<size_t> relations_behind(const Iris& predicates) const {
    const Iris sources = reached_from(predicates, downward_);
    std::set<size_t> relations;
    for (const mapping::Rule& rule : graph_.view.rules) {
      for (const ak::Predicate& given : graph_.reasoning.given.at(&rule)) {
        if (sources.contains(given.iri)) relations.insert(rule.relation);
      }
    }
    return relations;
  }

  // Rows that become one make one of the rows that they link to.
  std::set<size_t> with_linked(std::set<size_t> relations) const {
    for (std::vector<size_t> pending(relations.begin(), relations.end()); !pending.empty();) {
      const mapping::Relation& relation = graph_.view.relations[pending.back()];
      pending.pop_back();
      for (const mapping::Link& link : relation.links) {
        if (relations.insert(link.target).second) pending.push_back(link.target);
      }
    }
    return relations;
  }

  void doubt_rules_of(size_t relation) {
    for (const mapping::Rule& rule : graph_.view.rules) {
      if (rule.relation != relation && rule.relation_at(rule.links.size()) != relation) continue;
      for (const ak::Predicate& given : graph_.reasoning.given.at(&rule))
        absence_.doubted_.insert(given.iri);
    }
  }

  const LiveGraph& graph_;
  Absence& absence_;
  Flows upward_;
  Flows downward_;
  Iris mentioning_;  // the predicates of the statements that name one of the source's terms
  std::set<size_t> same_rows_;
};

Absence::Absence(const LiveGraph& graph, size_t source, std::string reason)
    : source_(source), reason_(std::move(reason)) {
  Tracer(graph, *this).trace();
}

void Absence::refuse(const LiveGraph& graph) const {
  const std::string& name = graph.sources[source_]->name();
  throw db::Unavailable(fmt::format("the answer may depend on {}: {}", enclose(name), reason_),
                        name);
}

// A term that nothing here defines may be one of those that a stored ontology brings along.
bool Absence::bears_on(const LiveGraph& graph, const rdf::Term* subject, const rdf::Term* predicate,
                       const rdf::Term* object) const {
  const auto is_ours = [&](const rdf::Term* term) {
    return term != nullptr && term->is_iri() &&
           mapping::source_of(graph.view, term->text) == source_;
  };
  if (is_ours(subject) || is_ours(predicate) || is_ours(object)) return true;
  if (predicate != nullptr) {
    const std::string iri =
        object != nullptr ? ak::predicate_of(*predicate, *object).iri : predicate->text;
    const bool is_known =
        mapping::source_of(graph.view, iri) || graph.knowledge.find(rdf::iri(iri));
    if (is_known && !is_built_in(iri) && !doubted_.contains(iri)) return false;
  }
  const auto is_apart = [&](const rdf::Term* term) {
    return term != nullptr && !bears_on_resource(graph, *term);
  };
  return !is_apart(subject) && !is_apart(object);
}

bool Absence::bears_on_resource(const LiveGraph& graph, const rdf::Term& term) const {
  if (is_mentioned_ && graph.knowledge.find(term)) return true;
  if (const std::optional<mapping::NodeMatch> match = graph.reasoning.kinds.match(term))
    return bears_on(match->kind->relation) || (is_mentioned_ && match->kind->by_value);
  const std::optional<size_t> owner =
      term.is_iri() ? mapping::source_of(graph.view, term.text) : std::nullopt;
  if (!owner || *owner == source_) return true;
  const mapping::Names& names = graph.view.sources[*owner].names;
  return term.is(names.knowledge()) || doubted_.contains(term.text) ||
         (is_mentioned_ && term.text.starts_with(graph.base + "@"));
}

}  // namespace cw
