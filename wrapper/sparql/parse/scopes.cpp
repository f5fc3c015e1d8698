#include "wrapper/sparql/parse/scopes.hpp"

#include <fmt/core.h>

#include <utility>

namespace cw::sparql {

Scopes::Scopes(std::vector<VariableInfo>& variables, Outlines& outlines)
    : variables_(variables), outlines_(outlines) {
  open_subquery();
}

Variable Scopes::add(VariableInfo info) {
  variables_.push_back(std::move(info));
  return static_cast<Variable>(variables_.size() - 1);
}

Variable Scopes::hidden(std::string_view purpose) {
  return add({fmt::format("_{}{}", purpose, variables_.size()), true});
}

Variable Scopes::find(const std::string& name, size_t level) {
  Scope& scope = open_[level];
  const bool grouped_away = !scope.after_grouping && scope.outline->rebound.contains(name);
  auto& known = grouped_away ? scope.grouped_away : scope.known;
  if (const auto found = known.find(name); found != known.end()) return found->second;
  const bool shared = !grouped_away && scope.outline->projected.contains(name);
  return known[name] = shared ? find(name, level - 1) : add({name});
}

void Scopes::open_subquery() {
  if (opened_ == outlines_.size()) outlines_.emplace_back();
  open_.push_back({&outlines_[opened_++]});
}

std::vector<Variable> Scopes::close_subquery(std::vector<Variable> projected) {
  Outline& outline = *open_.back().outline;
  open_.pop_back();
  for (Variable& variable : projected) {
    variable = named(*outline.projected.insert(variables_[variable].name).first);
  }
  return projected;
}

bool Scopes::set_after_grouping(bool after) {
  return std::exchange(open_.back().after_grouping, after);
}

void Scopes::note_rebound(Variable variable) {
  open_.back().outline->rebound.insert(variables_[variable].name);
}

}  // namespace cw::sparql
