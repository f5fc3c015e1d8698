// Runs the constraints that axioms state, each as a query for what breaks it.
#pragma once

#include <map>

#include "ak/constraints.hpp"
#include "wrapper/check/patterns.hpp"
#include "wrapper/check/report.hpp"
#include "wrapper/exec/control.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::check {

class AxiomChecker {
 public:
  AxiomChecker(const query::Engine& engine, exec::Control& control,
               const std::set<std::string>& object_properties)
      : engine_(engine), control_(control), object_properties_(object_properties) {}

  // Its count is 0 if the constraint holds. Throws for one that can't be checked.
  Violation check(const ak::Constraint& constraint);

 private:
  using Terms = std::vector<rdf::Term>;

  Violation check_inclusion(const owl::ClassExpression& members,
                            const owl::ClassExpression& demand);
  Violation check_disjoint(const std::vector<owl::ClassExpression>& classes);
  Violation check_disjoint(const owl::Role& one, const owl::Role& other);
  Violation check_different(const Terms& names);

  Patterns patterns();
  void each_row(sparql::Query query, const std::function<void(Terms)>& take);
  bool may_have_members(const owl::ClassExpression& expression);
  Terms kept_names(const Terms& names);
  Terms values_of(const rdf::Term& focus, const owl::ClassExpression& restriction);

  const query::Engine& engine_;
  exec::Control& control_;
  const std::set<std::string>& object_properties_;
  std::map<std::string, bool> inhabited_;
  std::map<rdf::Term, rdf::Term> kept_;
};

}  // namespace cw::check
