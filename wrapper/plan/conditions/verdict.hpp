// What SQL can tell of an expression's truth. SPARQL has three outcomes (true, false, error) and a
// block's conditions have two, so a verdict has one condition for true and one for false.
#pragma once

#include "wrapper/plan/conditions/possibilities.hpp"

namespace cw::plan {

struct Verdict {
  Condition yes;
  Condition no;
  // If set, `yes` and `no` hold on some other rows too, for this reason.
  std::string doubt;

  static Verdict of(std::optional<bool> outcome) {
    return {truth(outcome == true), truth(outcome == false)};
  }
  static Verdict unknown(std::string doubt) { return {{}, {}, std::move(doubt)}; }
  static Verdict when(const Condition& condition) { return {condition, negation(condition)}; }
};

// `op` is one of = != < <= > >=. The verdict is for rows on which both possibilities apply.
Verdict compare(sparql::Op op, const Possibility& a, const Possibility& b, const RuleIndex& index);

// The comparison that says the same with its sides swapped.
sparql::Op mirrored(sparql::Op op);

// Gives the condition for an EXISTS, if SQL can decide it.
using ExistsInSql = std::function<std::optional<Condition>(const sparql::Expression&)>;

Verdict judge(Planning& planning, const sparql::Expression& expression, const Bindings& scope,
              const ExistsInSql& exists = {});

// Before two constants are compared. One may be computed, and so have no stand-in of its own.
void insist_on_real_values(const Symbol& a, const Symbol& b);

}  // namespace cw::plan
