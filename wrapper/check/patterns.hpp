// Class expressions as SPARQL patterns, with a closed world and a name for each individual.
#pragma once

#include <functional>
#include <set>

#include "mapping/owl/axioms.hpp"
#include "wrapper/check/where.hpp"

namespace cw::check {

// Such a class is not among the types that the graph spells out.
bool is_everything(const owl::ClassExpression& expression);

// Makes one query.
class Patterns {
 public:
  using Variable = sparql::Variable;
  using Terms = std::vector<rdf::Term>;
  // For each individual, the name that the graph keeps for it.
  using KeptNames = std::function<Terms(const Terms&)>;

  Patterns(const std::set<std::string>& object_properties, KeptNames kept_names)
      : object_properties_(object_properties), kept_names_(std::move(kept_names)) {}

  Variable fresh();

  // That `x` is in the class, or that it is not. A join where that can be, and else a filter.
  void require(Where& where, Variable x, const owl::ClassExpression& expression, bool is_in = true);
  // A value of the restriction's property, inside its filler or outside.
  Variable step(Where& where, Variable x, const owl::ClassExpression& restriction, bool inside);
  Variable follow(Where& where, const sparql::Node& x, const owl::Role& role);
  // That `y`, or a literal of equal value, is a value of `x`.
  void require_value(Where& where, Variable x, const owl::Role& role, Variable y);
  static void restrict_to(Where& where, Variable x, const Terms& terms);

  // SELECT DISTINCT. Throws unless `where` binds what is selected.
  sparql::Query select(const Where& where, const std::vector<Variable>& selected) const;
  // One solution at most.
  sparql::Query any_of(const Where& where, Variable x) const;

 private:
  bool join_members(Where& where, Variable x, const owl::ClassExpression& expression);
  bool join_others(Where& where, Variable x, const owl::ClassExpression& expression);
  bool join_union(Where& where, Variable x, const owl::ClassExpression& expression);
  void join_value(Where& where, Variable x, const owl::ClassExpression& expression);
  void join_at_least(Where& where, Variable x, const owl::ClassExpression& restriction,
                     std::uint64_t count);

  sparql::Expression test(Where& where, Variable x, const owl::ClassExpression& expression);
  sparql::Expression has_at_least(Where& where, Variable x, const owl::ClassExpression& restriction,
                                  std::uint64_t count);
  sparql::PatternPtr counted(Variable x, const owl::ClassExpression& restriction,
                             std::uint64_t count, Variable total);
  bool may_be_literal(const owl::Role& role) const;
  bool needs_groups(const owl::ClassExpression& restriction, std::uint64_t count) const;

  const std::set<std::string>& object_properties_;
  KeptNames kept_names_;
  std::vector<sparql::VariableInfo> variables_;
};

}  // namespace cw::check
