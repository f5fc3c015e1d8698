#include "mapping/r2rml/read/rules.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/r2rml/read/blank_nodes.hpp"
#include "mapping/r2rml/read/joins.hpp"
#include "mapping/r2rml/read/term_maps.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::mapping::r2rml {
namespace {

// An object, with what a rule needs in order to reach it.
struct Object {
  TermMap term;
  std::vector<Link> links;
  std::vector<ColumnRef> required;
};

ColumnRef in_atom(std::uint32_t atom, size_t column) {
  return {atom, static_cast<std::uint32_t>(column)};
}

class RuleMaker {
 public:
  RuleMaker(View& view, std::span<const Assigned> maps, const Database& database, const Warn& warn)
      : view_(view), maps_(maps), database_(database), tables_(view, database, warn) {}

  // Subjects first, so that a fault in one is not blamed on a map that refers to it.
  void add_all() {
    for (const Assigned& each : maps_) {
      blaming(*each.map, [&] { term(each.map->subject, tables_.of(*each.map), 0); });
    }
    const size_t first = view_.rules.size();
    for (const Assigned& each : maps_) blaming(*each.map, [&] { add(each); });
    const std::span<Rule> added = std::span(view_.rules).subspan(first);
    for (const auto& [query, join] : tables_.joins()) read_through_join(view_, added, query, join);
    scope_blank_nodes(added, database_.source);
    std::ranges::stable_sort(view_.rules, {}, &Rule::relation);
  }

 private:
  static void blaming(const TriplesMap& map, const std::function<void()>& work) {
    try {
      work();
    } catch (const db::Unavailable&) {
      throw;
    } catch (const Error& error) {
      map.fail(error.what());
    }
  }

  std::optional<TermMap> term(const TermSpec& spec, const LogicalTable& table, std::uint32_t atom) {
    if (!table.relation) return std::nullopt;
    return term_map_of(spec, {table, view_.relations[*table.relation], atom, database_.grammar},
                       view_.sources[database_.source].names.base());
  }

  std::vector<TermMap> terms(const std::vector<TermSpec>& specs, const LogicalTable& table) {
    std::vector<TermMap> made;
    for (const TermSpec& spec : specs) {
      std::optional<TermMap> each = term(spec, table, 0);
      if (each && !contains(made, *each)) made.push_back(std::move(*each));
    }
    return made;
  }

  void add(const Assigned& assigned) {
    const TriplesMap& map = *assigned.map;
    const LogicalTable& table = tables_.of(map);
    const std::optional<TermMap> subject = term(map.subject, table, 0);
    if (!subject || !table.relation) return;
    Rule start{.relation = *table.relation, .subject = *subject, .logical_table = table.listed_as};
    if (table.condition) start.required.push_back(in_atom(0, *table.condition));
    for (const rdf::Term& type : map.classes)
      add(start, rdf::iri(rdf::type), {type}, graphs_of(map.graphs, table));
    for (const PredicateObjectMap& pair : map.pairs) {
      std::vector<TermSpec> named = map.graphs;
      named.insert(named.end(), pair.graphs.begin(), pair.graphs.end());
      const std::vector<TermMap> graphs = graphs_of(named, table);
      const std::vector<Object> objects = objects_of(pair, assigned, table);
      for (const TermMap& predicate : terms(pair.predicates, table)) {
        for (const Object& object : objects) add(start, predicate, object, graphs);
      }
    }
  }

  std::vector<TermMap> graphs_of(const std::vector<TermSpec>& specs, const LogicalTable& table) {
    return specs.empty() ? std::vector<TermMap>{default_graph()} : terms(specs, table);
  }

  std::vector<Object> objects_of(const PredicateObjectMap& pair, const Assigned& assigned,
                                 const LogicalTable& table) {
    std::vector<Object> objects;
    for (TermMap& each : terms(pair.objects, table)) objects.push_back({std::move(each)});
    for (const Reference& reference : pair.references) {
      if (std::optional<Object> object = refer(reference, parent_of(reference, assigned), table))
        objects.push_back(std::move(*object));
    }
    return objects;
  }

  const TriplesMap& parent_of(const Reference& reference, const Assigned& child) const {
    const TriplesMap* found = nullptr;
    for (const Assigned& each : maps_) {
      if (each.map->id == reference.parent && (found == nullptr || each.mapping == child.mapping))
        found = each.map;
    }
    if (found != nullptr) return *found;
    const bool elsewhere = contains_map(*child.mapping, reference.parent);
    throw Error(fmt::format("its rr:parentTriplesMap {} is {}", rdf::to_ntriples(reference.parent),
                            elsewhere
                                ? "over another source. Use a template that makes the same IRIs"
                                : "no triples map"));
  }

  static bool contains_map(const Mapping& mapping, const rdf::Term& id) {
    return std::ranges::find(mapping.maps, id, &TriplesMap::id) != mapping.maps.end();
  }

  std::optional<Object> refer(const Reference& reference, const TriplesMap& parent,
                              const LogicalTable& table) {
    const LogicalTable& target = tables_.of(parent);
    const bool joins = !reference.conditions.empty();
    if (!joins && &target != &table)
      throw Error("it refers to a triples map of another logical table, with no rr:joinCondition");
    std::optional<TermMap> subject = term(parent.subject, target, joins ? 1 : 0);
    if (!subject || !table.relation || !target.relation) return std::nullopt;
    if (!joins) return Object{std::move(*subject)};

    Link link{.target = *target.relation};
    for (const JoinCondition& condition : reference.conditions) {
      const std::optional<size_t> from = table.column(condition.child, database_.grammar);
      const std::optional<size_t> to = parent_column(target, condition.parent);
      if (!from || !to) return std::nullopt;
      link.columns.push_back(*from);
      link.target_columns.push_back(*to);
    }
    Object object{std::move(*subject), {as_foreign_key(view_.relations[*table.relation], link)}};
    if (constant_of(object.term) != nullptr)
      object.required.push_back(in_atom(1, link.target_columns[0]));
    if (target.condition) object.required.push_back(in_atom(1, *target.condition));
    return object;
  }

  std::optional<size_t> parent_column(const LogicalTable& parent, const std::string& name) const {
    try {
      return parent.column(name, database_.grammar);
    } catch (const Error& error) {
      throw Error(std::string("in the parent of a join condition, ") + error.what());
    }
  }

  void add(Rule rule, const TermMap& predicate, const Object& object,
           const std::vector<TermMap>& graphs) {
    rule.predicate = predicate;
    rule.object = object.term;
    rule.links = object.links;
    rule.required.insert(rule.required.end(), object.required.begin(), object.required.end());
    for (const TermMap& graph : graphs) {
      Rule& added = view_.rules.emplace_back(rule);
      if (graph != TermMap(default_graph())) added.graph = graph;
    }
  }

  View& view_;
  std::span<const Assigned> maps_;
  const Database& database_;
  LogicalTables tables_;
};

}  // namespace

void add_rules(View& view, std::span<const Assigned> maps, const Database& database,
               const Warn& warn) {
  RuleMaker(view, maps, database, warn).add_all();
}

}  // namespace cw::mapping::r2rml
