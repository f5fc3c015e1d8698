// One clause's body, evaluated over extents.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

class Body {
 public:
  Body(const Extents& extents, const Clause& clause);

  bool is_live() const;
  // What the head gets.
  std::vector<Member> members() const;
  std::vector<Edge> edges() const;
  // Whether the head's one argument is always an existing node of a shape that passes.
  bool yields_only(const std::function<bool(Shape)>& passes) const;

 private:
  // A goal's entries, with those of a class as edges from a node to itself.
  using Entries = std::vector<Edge>;

  bool narrow();
  Shapes shapes_of(const Argument& argument) const;
  Ground ground() const;
  bool is_a_domain() const;
  bool holds_for_all(std::uint32_t variable, Shape shape, size_t arrived_by) const;
  // The goals that lead from one variable to another, each with whether it is read backwards.
  using Route = std::vector<std::pair<size_t, bool>>;
  bool find_route(const Argument& from, const Argument& to, Route& route) const;
  std::vector<Edge> follow(const Route& route) const;
  Edge joined(const Edge& first, const Edge& second) const;

  const Extents& extents_;
  const Clause& clause_;
  std::vector<Entries> goals_;
};

}  // namespace cw::ak
