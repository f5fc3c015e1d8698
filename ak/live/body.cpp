#include "ak/live/body.hpp"

#include <algorithm>

namespace cw::ak {
namespace {

constexpr size_t longest_path = 3;
constexpr size_t most_edges = 200;

Shape end_of(const Edge& edge, size_t place) {
  return place == 0 ? edge.from : edge.to;
}

bool is_variable(const Argument& argument, std::uint32_t variable) {
  return argument == Argument(variable);
}

Edge blurred(const Edge& edge) {
  return {edge.from, edge.to, edge.ground};
}

}  // namespace

Body::Body(const Extents& extents, const Clause& clause) : extents_(extents), clause_(clause) {
  for (const Goal& goal : clause.body) {
    Entries& entries = goals_.emplace_back();
    if (goal.arguments.size() == 2) {
      const std::set<Edge>& edges = extents.edges(goal.predicate);
      entries.assign(edges.begin(), edges.end());
      continue;
    }
    for (const Member& member : extents.members(goal.predicate)) {
      entries.push_back({.from = member.shape,
                         .to = member.shape,
                         .ground = member.ground,
                         .from_all = member.all});
    }
  }
  // With one goal, what the files alone give is among the premises already.
  if (goals_.size() == 1)
    std::erase_if(goals_[0], [](const Edge& edge) { return edge.ground == Ground::files; });
  while (narrow()) {
  }
}

// Drops the entries that can't agree with the other goals, and says whether there were any.
bool Body::narrow() {
  std::map<Argument, Shapes> allowed;
  const auto for_each_place = [&](const auto& visit) {
    for (size_t g = 0; g < goals_.size(); ++g) {
      for (size_t place = 0; place < clause_.body[g].arguments.size(); ++place)
        visit(goals_[g], place, clause_.body[g].arguments[place]);
    }
  };
  for (const ValueTest& test : clause_.tests) allowed[test.variable] = {mapping::literal_shape};
  for_each_place([&](const Entries& entries, size_t place, const Argument& argument) {
    if (const auto* constant = std::get_if<rdf::Term>(&argument))
      allowed.try_emplace(argument, Shapes{extents_.group(extents_.shape_of(*constant))});
    Shapes groups;
    for (const Edge& edge : entries) groups.insert(extents_.group(end_of(edge, place)));
    const auto [known, added] = allowed.try_emplace(argument, groups);
    std::erase_if(known->second, [&](Shape group) { return !groups.contains(group); });
  });
  size_t dropped = 0;
  for_each_place([&](Entries& entries, size_t place, const Argument& argument) {
    const Shapes& groups = allowed.at(argument);
    dropped += std::erase_if(entries, [&](const Edge& edge) {
      return !groups.contains(extents_.group(end_of(edge, place)));
    });
  });
  return dropped > 0;
}

bool Body::is_live() const {
  const auto has_live = [](const Entries& entries) {
    return std::ranges::any_of(entries,
                               [](const Edge& edge) { return edge.ground != Ground::files; });
  };
  return std::ranges::none_of(goals_, &Entries::empty) && std::ranges::any_of(goals_, has_live);
}

Ground Body::ground() const {
  const auto of_rules = [](const Entries& entries) {
    return std::ranges::all_of(entries,
                               [](const Edge& edge) { return edge.ground == Ground::rules; });
  };
  const auto is_constant = [](const Argument& argument) {
    return std::holds_alternative<rdf::Term>(argument);
  };
  return std::ranges::all_of(goals_, of_rules) &&
                 std::ranges::none_of(clause_.head.arguments, is_constant)
             ? Ground::rules
             : Ground::mixed;
}

Shapes Body::shapes_of(const Argument& argument) const {
  if (const auto* constant = std::get_if<rdf::Term>(&argument))
    return {extents_.shape_of(*constant)};
  Shapes shapes;
  for (size_t g = 0; g < goals_.size() && shapes.empty(); ++g) {
    const std::vector<Argument>& arguments = clause_.body[g].arguments;
    const size_t place = std::ranges::find(arguments, argument) - arguments.begin();
    if (place == arguments.size()) continue;
    for (const Edge& edge : goals_[g]) shapes.insert(end_of(edge, place));
  }
  return shapes;
}

// Whether the goals that hang on the variable hold for every node of the shape.
bool Body::holds_for_all(std::uint32_t variable, Shape shape, size_t arrived_by) const {
  for (size_t g = 0; g < goals_.size(); ++g) {
    const std::vector<Argument>& arguments = clause_.body[g].arguments;
    const bool forward = is_variable(arguments[0], variable);
    if (g == arrived_by || (!forward && !is_variable(arguments.back(), variable))) continue;
    const auto* next = std::get_if<std::uint32_t>(&(forward ? arguments.back() : arguments[0]));
    const auto always = [&](const Edge& edge) {
      if (end_of(edge, forward ? 0 : 1) != shape || !(forward ? edge.from_all : edge.to_all))
        return false;
      return arguments.size() == 1 ||
             (*next != variable && holds_for_all(*next, end_of(edge, forward ? 1 : 0), g));
    };
    if (next == nullptr || std::ranges::none_of(goals_[g], always)) return false;
  }
  return true;
}

// Whether the clause asks only that its subject have some value.
bool Body::is_a_domain() const {
  const std::vector<Argument>& arguments = clause_.body[0].arguments;
  return goals_.size() == 1 && clause_.tests.empty() && arguments.size() == 2 &&
         arguments[0] == clause_.head.arguments[0] && arguments[1] != arguments[0] &&
         std::holds_alternative<std::uint32_t>(arguments[0]) &&
         std::holds_alternative<std::uint32_t>(arguments[1]);
}

std::vector<Member> Body::members() const {
  const Argument& argument = clause_.head.arguments[0];
  const auto* variable = std::get_if<std::uint32_t>(&argument);
  const bool is_tree = std::ranges::all_of(clause_.body, [&](const Goal& goal) {
    Route route;
    return goal.arguments[0] == argument || find_route(argument, goal.arguments[0], route);
  });
  std::vector<Member> found;
  for (const Shape shape : shapes_of(argument)) {
    if (shape == mapping::literal_shape) continue;
    found.push_back({shape, ground(),
                     variable != nullptr && is_tree && clause_.tests.empty() &&
                         holds_for_all(*variable, shape, goals_.size())});
  }
  if (is_a_domain()) {
    for (const Edge& edge : goals_[0]) {
      if (edge.column && edge.unconditional && edge.path && edge.path->empty())
        found.push_back({.shape = edge.from, .ground = ground(), .with_column = edge.column});
    }
  }
  return found;
}

bool Body::find_route(const Argument& from, const Argument& to, Route& route) const {
  for (size_t g = 0; g < goals_.size() && std::holds_alternative<std::uint32_t>(from); ++g) {
    const std::vector<Argument>& arguments = clause_.body[g].arguments;
    if (arguments.size() == 1 ||
        std::ranges::find(route, g, &Route::value_type::first) != route.end())
      continue;
    for (const bool backward : {false, true}) {
      if (arguments[backward ? 1 : 0] != from) continue;
      route.emplace_back(g, backward);
      const Argument& next = arguments[backward ? 0 : 1];
      if (next == to || find_route(next, to, route)) return true;
      route.pop_back();
    }
  }
  return false;
}

// Through a node that a key has merged with others, the path is anybody's guess, unless it is a
// cell that has only merged along with its row. Through a cell it depends on that cell's being
// there, unless it ends at the cell's value.
Edge Body::joined(const Edge& first, const Edge& second) const {
  Edge edge{first.from, second.to, first.ground == second.ground ? first.ground : Ground::mixed};
  const Shape family = extents_.family(first.to);
  if (!first.path || !second.path || family != extents_.family(second.from) ||
      (extents_.is_many(family) && !extents_.follows_row(family)) ||
      first.path->size() + second.path->size() > longest_path) {
    return edge;
  }
  edge.path = first.path;
  edge.path->insert(edge.path->end(), second.path->begin(), second.path->end());
  edge.column = second.column;
  const mapping::NodeKind& middle = extents_.kinds().with_shape(second.from);
  const bool direct =
      first.to == second.from &&
      (!middle.cell_of || second.column == std::pair(middle.relation, *middle.cell_of));
  edge.unconditional = first.unconditional && second.unconditional && direct;
  edge.from_all = first.from_all && second.from_all && first.to == second.from;
  edge.to_all = first.to_all && second.to_all && first.to == second.from;
  return edge;
}

std::vector<Edge> Body::follow(const Route& route) const {
  std::set<Edge> reached;
  for (const auto& [goal, backward] : route) {
    std::set<Edge> further;
    for (const Edge& entry : goals_[goal]) {
      const Edge step = backward ? entry.reversed() : entry;
      if (goal == route[0].first) further.insert(step);
      for (const Edge& before : reached) {
        if (extents_.group(before.to) != extents_.group(step.from)) continue;
        const Edge edge = joined(before, step);
        further.insert(further.size() < most_edges && before.to != mapping::literal_shape
                           ? edge
                           : blurred(edge));
      }
    }
    reached = std::move(further);
  }
  return {reached.begin(), reached.end()};
}

std::vector<Edge> Body::edges() const {
  const Argument& subject = clause_.head.arguments[0];
  const Argument& object = clause_.head.arguments[1];
  const auto* constant = std::get_if<rdf::Term>(&object);
  std::vector<Edge> found;
  if (Route route; subject != object && constant == nullptr && find_route(subject, object, route)) {
    found = follow(route);
    std::erase_if(found, [&](const Edge& edge) {
      return edge.ground == Ground::files && route.size() == goals_.size();
    });
    for (Edge& edge : found) {
      if (route.size() < goals_.size() || !clause_.tests.empty())
        edge = {edge.from, edge.to, Ground::mixed, edge.path, edge.column};
    }
    return found;
  }
  for (const Shape from : shapes_of(subject)) {
    for (const Shape to : subject == object ? Shapes{from} : shapes_of(object)) {
      Edge& edge = found.emplace_back(Edge{from, to, ground()});
      if (constant != nullptr) edge.constant = *constant;
      if (subject == object && from > mapping::other_shape) edge.path.emplace();
    }
  }
  return found;
}

bool Body::yields_only(const std::function<bool(Shape)>& passes) const {
  const Argument& argument = clause_.head.arguments[0];
  for (size_t g = 0; g < goals_.size(); ++g) {
    for (size_t place = 0; place < clause_.body[g].arguments.size(); ++place) {
      const auto is_known = [&](const Edge& edge) {
        return edge.ground == Ground::rules && passes(end_of(edge, place));
      };
      if (clause_.body[g].arguments[place] == argument && std::ranges::all_of(goals_[g], is_known))
        return true;
    }
  }
  return false;
}

}  // namespace cw::ak
