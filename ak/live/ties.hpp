// Collects the equalities that no renaming can express but that a look-up can settle.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

class TieFinder {
 public:
  TieFinder(const mapping::View& view, Reasoning& reasoning) : view_(view), reasoning_(reasoning) {}

  // `edges` lead from one group of subjects to values that the axiom makes the same. These two
  // return false if a look-up would not find all that are.
  bool add(const Functionality& axiom, const std::vector<Edge>& edges);
  bool add(const Key& key, const Extents& extents);
  bool has(const Functionality& axiom, const Edge& edge) const;

  // Puts what was added into the reasoning, and says whether any of it was new.
  bool settle(const Extents& extents);
  const Crowds& crowds() const { return crowds_; }
  // An axiom that the others have made more than a look-up can settle, if there is one.
  const Origin* undecided() const;

 private:
  struct Found {
    std::vector<Role> roles;
    std::set<Edge> edges;      // from members to anchors
    std::set<Shapes> meeting;  // the members that may turn out the same
    const Origin* origin = nullptr;
  };

  void note(const void* axiom, std::vector<Role> roles, const std::vector<Edge>& edges,
            const Origin& origin);
  void join_groups(const Shapes& shapes);
  Shapes with_other_names(Shape shape) const;
  std::vector<const Found*> ties_on(Shape shape) const;
  bool has_one_of_each(const Found& tie, Shape family, const Extents& extents) const;
  std::map<Shape, Edge> anchors_in(const Shapes& group, const Extents& extents) const;

  const mapping::View& view_;
  Reasoning& reasoning_;
  std::vector<Found> found_;
  std::map<const void*, size_t> places_;  // in `found_`, by axiom
  Crowds crowds_;
  bool grew_ = false;
};

// Sets Definition::before_ties. Returns an axiom whose own properties can't have it, if any.
const Origin* order_before_ties(const Extents& extents, Reasoning& reasoning);

}  // namespace cw::ak
