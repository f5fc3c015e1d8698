#include "ak/live/ties.hpp"

#include <utility>

#include "drivers/base/text.hpp"

namespace cw::ak {
namespace {

// Whether the rows alone give it, through no node that a tie could join to another.
bool is_plain(const Edge& edge) {
  return edge.ground == Ground::rules && edge.path && edge.unconditional &&
         edge.from != mapping::other_shape && edge.to != mapping::other_shape;
}

bool starts_in(const std::set<Member>& members, const Edge& edge) {
  return std::ranges::any_of(members, [&](const Member& member) {
    return member.shape == edge.from &&
           (member.all || (member.with_column && member.with_column == edge.column));
  });
}

// With several values, each family must have one column for each, or a class of merged nodes would
// have combinations that none of its nodes has.
bool has_one_column_each(const std::vector<Edge>& edges, const Extents& extents) {
  std::map<Shape, std::pair<size_t, size_t>> columns;
  return std::ranges::all_of(edges, [&](const Edge& edge) {
    const Shape family = extents.family(edge.from);
    return edge.column && edge.path && edge.path->empty() && !extents.has_key_name(family) &&
           columns.try_emplace(family, *edge.column).first->second == edge.column;
  });
}

class Orderer {
 public:
  Orderer(const Extents& extents, Reasoning& reasoning)
      : extents_(extents), definitions_(reasoning.definitions) {}

  bool comes_first(const Predicate& predicate) {
    const auto found = definitions_.find(predicate);
    if (found == definitions_.end()) return true;
    Definition& definition = found->second;
    if (!seen_.insert(predicate).second || definition.in_memory ||
        definition.transitive != nullptr || !definition.steps_before.empty() ||
        !definition.steps_after.empty())
      return definition.before_ties;
    const bool plain =
        !predicate.is_class && std::ranges::all_of(extents_.edges(predicate.iri), is_plain);
    definition.before_ties =
        std::ranges::all_of(definition.derivations, [&](const Derivation& way) {
          return (plain || joins_nothing(way.clause)) &&
                 std::ranges::all_of(way.clause.body, [&](const Goal& goal) {
                   return comes_first(predicate_of(goal));
                 });
        });
    return definition.before_ties;
  }

 private:
  static bool joins_nothing(const Clause& clause) {
    const auto has_distinct_variables = [](const Goal& goal) {
      return std::holds_alternative<std::uint32_t>(goal.arguments.front()) &&
             std::holds_alternative<std::uint32_t>(goal.arguments.back()) &&
             (goal.arguments.size() == 1 || goal.arguments[0] != goal.arguments[1]);
    };
    return clause.body.size() == 1 && has_distinct_variables(clause.body[0]) &&
           has_distinct_variables(clause.head);
  }

  const Extents& extents_;
  std::map<Predicate, Definition>& definitions_;
  std::set<Predicate> seen_;
};

}  // namespace

bool TieFinder::add(const Functionality& axiom, const std::vector<Edge>& edges) {
  if (!std::ranges::all_of(edges, is_plain)) return false;
  std::vector<Edge> backward;
  std::ranges::transform(edges, std::back_inserter(backward), &Edge::reversed);
  note(&axiom, {{axiom.role.property, !axiom.role.inverse}}, backward, axiom.origin);
  return true;
}

bool TieFinder::add(const Key& key, const Extents& extents) {
  const std::set<Member>& members = extents.members(key.owner);
  Shapes groups;
  for (const Member& member : members) groups.insert(extents.group(member.shape));
  std::vector<Edge> all;
  for (const Role& role : key.roles) {
    std::vector<Edge> edges = extents.edges(role);
    std::erase_if(edges,
                  [&](const Edge& edge) { return !groups.contains(extents.group(edge.from)); });
    const auto counts = [&](const Edge& edge) {
      return is_plain(edge) && starts_in(members, edge);
    };
    if (!std::ranges::all_of(edges, counts) ||
        (key.roles.size() > 1 && !has_one_column_each(edges, extents)))
      return false;
    all.insert(all.end(), edges.begin(), edges.end());
  }
  note(&key, key.roles, all, key.origin);
  return true;
}

bool TieFinder::has(const Functionality& axiom, const Edge& edge) const {
  const auto place = places_.find(&axiom);
  return place != places_.end() && found_[place->second].edges.contains(edge.reversed());
}

void TieFinder::note(const void* axiom, std::vector<Role> roles, const std::vector<Edge>& edges,
                     const Origin& origin) {
  const auto [place, added] = places_.try_emplace(axiom, found_.size());
  if (added) found_.push_back({.roles = std::move(roles), .origin = &origin});
  Found& tie = found_[place->second];
  Shapes members;
  for (const Edge& edge : edges) {
    members.insert(edge.from);
    grew_ = tie.edges.insert(edge).second || grew_;
  }
  grew_ = tie.meeting.insert(members).second || grew_;
}

// All the shapes that end in the same name as this one.
Shapes TieFinder::with_other_names(Shape shape) const {
  const Shape last = reasoning_.names_for(shape).back();
  Shapes shapes{last};
  for (const auto& [renamed, renaming] : reasoning_.renamings) {
    if (reasoning_.names_for(renamed).back() == last) shapes.insert(renamed);
  }
  return shapes;
}

void TieFinder::join_groups(const Shapes& shapes) {
  Shapes group;
  for (const Shape shape : shapes) {
    for (const Shape name : with_other_names(shape)) group.merge(reasoning_.tied_with(name));
  }
  for (const Shape shape : group) reasoning_.tied[shape] = group;
}

std::vector<const TieFinder::Found*> TieFinder::ties_on(Shape shape) const {
  const Shapes& group = reasoning_.tied.at(shape);
  std::vector<const Found*> ties;
  for (const Found& tie : found_) {
    if (std::ranges::any_of(tie.edges, [&](const Edge& edge) { return group.contains(edge.from); }))
      ties.push_back(&tie);
  }
  return ties;
}

// Whether each node has one value, and no two of the family have the same.
bool TieFinder::has_one_of_each(const Found& tie, Shape family, const Extents& extents) const {
  std::map<Shape, db::Key> keys;
  for (const Edge& edge : tie.edges) {
    const Shape own = extents.family(edge.from);
    if (!edge.column || !edge.path || !edge.path->empty() || own != edge.from ||
        extents.has_key_name(own))
      return false;
    if (!contains(keys[own], edge.column->second)) keys[own].push_back(edge.column->second);
  }
  const auto is_single = [&](const auto& entry) { return entry.second.size() == tie.roles.size(); };
  const mapping::Relation& relation = view_.relations[reasoning_.kinds.with_shape(family).relation];
  const auto is_as_stored = [&](size_t column) {
    const db::Column& stored = relation.table.columns[column];
    return relation.types[column] == mapping::natural_type(stored.type) &&
           (stored.type == db::Type::text || stored.type == db::Type::integer);
  };
  return std::ranges::all_of(keys, is_single) && keys.contains(family) &&
         relation.table.is_unique(keys[family]) && std::ranges::all_of(keys[family], is_as_stored);
}

// None unless each node of the group has one anchor, whichever tie is asked.
std::map<Shape, Edge> TieFinder::anchors_in(const Shapes& group, const Extents& extents) const {
  std::map<Shape, Edge> anchors;
  for (const Found* tie : ties_on(*group.begin())) {
    for (const Edge& edge : tie->edges) {
      if (!group.contains(edge.from)) continue;
      const Shape family = extents.family(edge.from);
      if (edge.to == mapping::literal_shape || extents.has_key_name(family) ||
          !extents.is_to_one(edge))
        return {};
      const Edge& first = anchors.try_emplace(family, edge).first->second;
      if (first.path != edge.path || extents.family(first.to) != extents.family(edge.to)) return {};
    }
  }
  return anchors;
}

bool TieFinder::settle(const Extents& extents) {
  const std::map<Shape, Shapes> before = reasoning_.tied;
  for (const Found& tie : found_) {
    for (const Shapes& members : tie.meeting) join_groups(members);
  }
  crowds_ = {};
  for (const auto& [shape, group] : reasoning_.tied) {
    const std::vector<const Found*> ties = ties_on(shape);
    const Shape family = extents.family(shape);
    if (ties.size() > 1 || !has_one_of_each(*ties[0], family, extents))
      crowds_.families.insert(family);
    if (shape == *group.begin()) crowds_.anchors.merge(anchors_in(group, extents));
  }
  reasoning_.ties.clear();
  for (const Found& found : found_) {
    Tie& tie = reasoning_.ties.emplace_back(Tie{.roles = found.roles, .origin = found.origin});
    for (const Edge& edge : found.edges) {
      for (const Shape name : reasoning_.names_for(edge.from)) tie.members.insert(name);
      for (const Shape name : reasoning_.names_for(edge.to)) tie.anchors.insert(name);
    }
  }
  return std::exchange(grew_, false) || reasoning_.tied != before;
}

const Origin* TieFinder::undecided() const {
  for (const Found& tie : found_) {
    if (tie.roles.size() > 1 && !tie.edges.empty() && ties_on(tie.edges.begin()->from).size() > 1)
      return tie.origin;
  }
  return nullptr;
}

const Origin* order_before_ties(const Extents& extents, Reasoning& reasoning) {
  if (reasoning.ties.empty()) return nullptr;
  Orderer orderer(extents, reasoning);
  for (const auto& [predicate, definition] : reasoning.definitions) orderer.comes_first(predicate);
  for (const Tie& tie : reasoning.ties) {
    for (const Role& role : tie.roles) {
      if (!orderer.comes_first({role.property})) return tie.origin;
    }
  }
  return nullptr;
}

}  // namespace cw::ak
