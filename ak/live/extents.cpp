#include "ak/live/extents.hpp"

#include <utility>

#include "ak/live/body.hpp"
#include "ak/live/mapped_rules.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using mapping::NodeMap;
using rdf::Graph;

template <typename Map>
const Map::mapped_type& or_empty(const Map& map, const typename Map::key_type& key) {
  static const typename Map::mapped_type none;
  const auto found = map.find(key);
  return found == map.end() ? none : found->second;
}

Edge edge_of(const mapping::View& view, const Reasoning& reasoning, const mapping::Rule& rule) {
  const mapping::Relation& relation = view.relations[rule.relation];
  const mapping::NodeKind& subject = reasoning.kinds.of(rule, std::get<NodeMap>(rule.subject));
  Edge edge{.from = subject.shape, .path = std::vector<Hop>(), .unconditional = true};
  if (const auto* literal = std::get_if<mapping::LiteralMap>(&rule.object)) {
    edge.column = {rule.relation, literal->column.column};
    edge.from_all = subject.cell_of || relation.table.is_never_null({literal->column.column});
    return edge;
  }
  edge.to = reasoning.kinds.of(rule, std::get<NodeMap>(rule.object)).shape;
  if (rule.links.empty()) {
    edge.from_all =
        rule.required.empty() || relation.table.is_never_null({rule.required[0].column});
    edge.to_all = true;
    return edge;
  }
  const mapping::Link& link = rule.links[0];
  edge.from_all = link.enforced && relation.table.is_never_null(link.columns);
  const auto renaming = reasoning.renamings.find(edge.from);
  if (renaming == reasoning.renamings.end() || !renaming->second.rule.follows(link)) {
    edge.path->push_back(
        {rule.relation,
         static_cast<size_t>(std::ranges::find(relation.links, link) - relation.links.begin())});
  }
  return edge;
}

}  // namespace

Edge Edge::reversed() const {
  Edge back{.from = to,
            .to = from,
            .ground = ground,
            .path = path,
            .unconditional = unconditional,
            .from_all = to_all,
            .to_all = from_all};
  if (step) back.step = {step->rule, !step->backward, step->from_one, step->to_one};
  if (!back.path) return back;
  std::ranges::reverse(*back.path);
  for (Hop& hop : *back.path) hop.backward = !hop.backward;
  return back;
}

Extents::Extents(const mapping::View& view, const Reasoning& reasoning, Crowds crowds)
    : view_(&view), reasoning_(&reasoning), crowds_(std::move(crowds)) {
  for (const auto& [name, kept] : reasoning.kept) {
    if (reasoning.is_view_node(name)) shapes_of_kept_[kept] = reasoning.kinds.shape_of(name);
  }
  add_rules();
  add_facts();
  while (std::exchange(grew_, false)) {
    for (const Clause& clause : reasoning.program->clauses) apply(clause);
    for (const auto& [property, origin] : reasoning.program->transitive) {
      apply({{property, {0U, 2U}}, {{property, {0U, 1U}}, {property, {1U, 2U}}}});
    }
  }
}

const std::set<Member>& Extents::members(const std::string& type) const {
  return or_empty(members_, type);
}

const std::set<Edge>& Extents::edges(const std::string& property) const {
  return or_empty(edges_, property);
}

std::vector<Edge> Extents::edges(const Role& role) const {
  std::vector<Edge> found;
  for (const Edge& edge : edges(role.property)) {
    if (!role.inverse || edge.to != mapping::literal_shape)
      found.push_back(role.inverse ? edge.reversed() : edge);
  }
  return found;
}

std::vector<Predicate> Extents::live_predicates() const {
  const auto is_live = [](const auto& entry) { return entry.ground != Ground::files; };
  std::vector<Predicate> live;
  for (const auto& [type, members] : members_) {
    if (std::ranges::any_of(members, is_live)) live.push_back({type, true});
  }
  for (const auto& [property, edges] : edges_) {
    if (std::ranges::any_of(edges, is_live)) live.push_back({property});
  }
  return live;
}

Shape Extents::family(Shape shape) const {
  const std::vector<Shape> names = reasoning_->names_for(shape);
  return names.size() > 1 && reasoning_->kinds.with_shape(names.back()).of_key
             ? names[names.size() - 2]
             : names.back();
}

Shape Extents::group(Shape shape) const {
  const auto tied = reasoning_->tied.find(shape);
  return tied != reasoning_->tied.end() ? *tied->second.begin()
                                        : reasoning_->names_for(shape).back();
}

bool Extents::follows_anchor(const Edge& edge) const {
  const auto anchor = crowds_.anchors.find(family(edge.from));
  return anchor != crowds_.anchors.end() && anchor->second.path == edge.path &&
         family(anchor->second.to) == family(edge.to);
}

bool Extents::follows_row(Shape family) const {
  const auto anchor = crowds_.anchors.find(family);
  return anchor != crowds_.anchors.end() && kinds().with_shape(family).cell_of &&
         anchor->second.path == std::vector<Hop>() &&
         !kinds().with_shape(anchor->second.to).cell_of;
}

bool Extents::is_to_one(const Hop& hop) const {
  const mapping::Relation& relation = view_->relations[hop.relation];
  const mapping::Link& link = relation.links[hop.link];
  return hop.backward ? relation.table.is_unique(link.columns)
                      : view_->relations[link.target].table.is_unique(link.target_columns);
}

bool Extents::is_to_one(const Edge& edge) const {
  return edge.path &&
         std::ranges::all_of(*edge.path, [&](const Hop& hop) { return is_to_one(hop); });
}

bool Extents::shares_names(Shape family) const {
  const auto renaming = reasoning_->renamings.find(family);
  if (renaming == reasoning_->renamings.end()) return false;
  db::Key key;
  for (const mapping::ColumnRef column : mapping::columns_of(renaming->second.rule.object))
    key.push_back(column.column);
  return !view_->relations[renaming->second.rule.relation].table.is_unique(key);
}

Shape Extents::shape_of(const rdf::Term& term) const {
  const auto kept = reasoning_->kept.find(term);
  const rdf::Term& name = kept == reasoning_->kept.end() ? term : kept->second;
  const auto found = shapes_of_kept_.find(name);
  return found != shapes_of_kept_.end() ? found->second : reasoning_->kinds.shape_of(name);
}

void Extents::add_rules() {
  const mapping::NodeKinds& kinds = reasoning_->kinds;
  for (const mapping::Rule& rule : view_->rules) {
    const bool mapped = is_mapped(rule, kinds);
    for (const auto& [iri, is_class] : reasoning_->given.at(&rule)) {
      if (mapped && is_class) {
        for (const Member& member : members_of_mapped(*view_, kinds, rule)) add(iri, member);
      } else if (mapped) {
        for (const Edge& edge : edges_of_mapped(*view_, kinds, rule)) add(iri, edge);
      } else if (is_class) {
        add(iri, Member{.shape = kinds.of(rule, std::get<NodeMap>(rule.subject)).shape,
                        .all = true,
                        .stated = true});
      } else {
        add(iri, edge_of(*view_, *reasoning_, rule));
      }
    }
  }
}

void Extents::add_facts() {
  const Graph& premises = reasoning_->premises;
  std::vector<Shape> shapes;
  shapes.reserve(premises.term_count());
  for (Graph::Id id = 0; id < premises.term_count(); ++id)
    shapes.push_back(shape_of(premises.term(id)));
  std::set<std::array<std::uint32_t, 4>> seen;
  for (const Graph::Entry& entry : premises.entries()) {
    const rdf::Term& property = premises.term(entry[Graph::predicate]);
    const Shape from = shapes[entry[Graph::subject]];
    const Shape to = shapes[entry[Graph::object]];
    if (property.is(owl::same_as) ||
        !seen.insert({from, entry[Graph::predicate], to,
                      property.is(rdf::type) ? entry[Graph::object] : 0})
             .second)
      continue;
    const Predicate predicate = predicate_of(property, premises.term(entry[Graph::object]));
    const bool unsettled = reasoning_->may_be_renamed(from) || reasoning_->may_be_renamed(to);
    const Ground ground = unsettled ? Ground::mixed : Ground::files;
    with_facts_.insert(predicate);
    if (unsettled) unsettled_.insert(predicate);
    if (predicate.is_class) {
      add(predicate.iri, Member{from, ground});
    } else {
      add(predicate.iri, Edge{from, to, ground});
    }
  }
}

void Extents::add(const std::string& type, const Member& member) {
  for (std::vector<const std::string*> pending{&type}; !pending.empty();) {
    const std::string& next = *pending.back();
    pending.pop_back();
    if (!members_[next].insert(member).second) continue;
    grew_ = true;
    for (const Above<std::string>& above : or_empty(reasoning_->program->superclasses, next))
      pending.push_back(&above.thing);
  }
}

void Extents::add(const std::string& property, const Edge& edge) {
  for (std::vector<std::pair<const std::string*, Edge>> pending{{&property, edge}};
       !pending.empty();) {
    const auto [next, added] = std::move(pending.back());
    pending.pop_back();
    if (added.from == mapping::literal_shape || !edges_[*next].insert(added).second) continue;
    grew_ = true;
    for (const Above<Role>& above : or_empty(reasoning_->program->superproperties, *next)) {
      pending.emplace_back(&above.thing.property, above.thing.inverse ? added.reversed() : added);
    }
  }
}

void Extents::apply(const Clause& clause) {
  const Body body(*this, clause);
  if (!body.is_live()) return;
  if (clause.head.arguments.size() == 1) {
    for (const Member& member : body.members()) add(clause.head.predicate, member);
  } else {
    for (const Edge& edge : body.edges()) add(clause.head.predicate, edge);
  }
}

bool Extents::is_live(const Clause& clause) const {
  return Body(*this, clause).is_live();
}

bool Extents::adds_nothing_to(const Clause& clause, const std::string& type) const {
  const std::set<Member>& own = members(type);
  return Body(*this, clause).yields_only([&](Shape shape) {
    return own.contains({.shape = shape, .all = true, .stated = true});
  });
}

}  // namespace cw::ak
