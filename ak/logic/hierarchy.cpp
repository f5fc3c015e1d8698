#include "ak/logic/hierarchy.hpp"

#include <algorithm>
#include <numeric>

#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Position = std::uint32_t;
using Classes = std::vector<Classification::Class>;

// The steps of a program among classified classes, and a walk up them.
class Steps {
 public:
  Steps(const Classes& classes, const Program& program)
      : steps_(classes.size()), walks_(classes.size()) {
    std::unordered_map<std::string_view, Position> positions;
    for (Position i = 0; i < classes.size(); ++i) positions.emplace(classes[i].name, i);
    for (const auto& [name, steps] : program.superclasses) {
      const auto below = positions.find(name);
      if (below == positions.end()) continue;
      for (const auto& step : steps) {
        if (const auto above = positions.find(step.thing); above != positions.end())
          steps_[below->second].push_back(above->second);
      }
    }
  }

  void start_walk(Position from) {
    ++walk_;
    reached_.clear();
    climb(from);
  }
  // A step from where the walk started.
  void add(Position to) {
    steps_[reached_.front()].push_back(to);
    climb(to);
  }
  bool has_reached(Position position) const { return walks_[position] == walk_; }
  // The start comes first.
  const std::vector<Position>& reached() const { return reached_; }

 private:
  void climb(Position from) {
    size_t next = reached_.size();
    for (reach(from); next < reached_.size(); ++next) {
      for (const Position above : steps_[reached_[next]]) reach(above);
    }
  }
  void reach(Position position) {
    if (has_reached(position)) return;
    walks_[position] = walk_;
    reached_.push_back(position);
  }

  std::vector<std::vector<Position>> steps_;
  std::vector<size_t> walks_;  // the last to reach each class
  size_t walk_ = 0;
  std::vector<Position> reached_;
};

Origin by_classification(const std::string& below, const std::string& above) {
  return {.axiom = std::string(owl::local_name(below)) + " subClassOf " +
                   std::string(owl::local_name(above)) + ", by classification"};
}

}  // namespace

rdf::Graph apply_classification(const Classification& classification, Program& program) {
  const Classes& classes = classification.classes;
  const auto depth = [&](Position position) { return classes[position].above.size(); };
  std::vector<Position> order(classes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, depth);

  rdf::Graph hierarchy;
  Steps steps(classes, program);
  for (const Position position : order) {
    const std::string& name = classes[position].name;
    std::vector<Position> nearest_first = classes[position].above;
    std::ranges::stable_sort(nearest_first, std::greater(), depth);
    steps.start_walk(position);
    for (const Position above : nearest_first) {
      if (steps.has_reached(above)) continue;
      steps.add(above);
      const std::string& target = classes[above].name;
      program.superclasses[name].push_back({target, by_classification(name, target)});
    }
    const rdf::Term below = rdf::iri(name);
    for (const Position above : std::span(steps.reached()).subspan(1))
      hierarchy.add(below, rdfs::sub_class_of, rdf::iri(classes[above].name));
  }
  for (const auto& [below, above] : classification.subproperties)
    hierarchy.add(rdf::iri(below), rdfs::sub_property_of, rdf::iri(above));
  return hierarchy;
}

}  // namespace cw::ak
