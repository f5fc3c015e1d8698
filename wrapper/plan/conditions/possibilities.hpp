// What an expression's value can be on a block's rows: which columns and constants, and when.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// One thing that an expression's value can be. Where no possibility applies, it is an error.
struct Possibility {
  Condition when;
  Symbol symbol;
  std::optional<sql::Reading>
      reading;  // of a column's value; none if we can't tell its type in SQL
};
using Possibilities = std::vector<Possibility>;

// Some literal of the type.
rdf::Term example_of(db::Type type);

// Each answer is none if the expression is of a form that it can't follow.
class Appraiser {
 public:
  using Substitute = std::optional<Symbol> (*)(const Symbol&);

  Appraiser(Planning& planning, const Bindings& scope) : planning_(planning), scope_(scope) {}

  const Binding& binding_of(Variable variable) const;
  Possibility constant(Condition when, eval::Value value) const;

  // One for each case of a variable's binding, with nothing said of a column's type.
  std::optional<Possibilities> symbols_of(const sparql::Expression& e);
  // `plain` finds a column whose own literal will do in place of a mapping's.
  std::optional<Possibilities> possibilities(const sparql::Expression& e,
                                             Substitute plain = &as_number);
  // The expression's values, if on each row it is one of a few constants.
  std::optional<Possibilities> constants_of(const sparql::Expression& e);

 private:
  std::optional<Possibilities> sums_of(const sparql::Expression& e);
  std::optional<Possibilities> floors_of(const sparql::Expression& e);
  std::optional<Possibilities> examples_of(const sparql::Expression& e, sparql::Op function);
  bool add_node_examples(const Possibility& node, sparql::Op function,
                         Possibilities& examples) const;
  eval::Value fold(const sparql::Expression& e, const eval::Solution& solution);
  std::optional<eval::Solution> constant_solution(const sparql::Expression& e) const;
  Possibilities apply(const sparql::Expression& e, const std::vector<Possibilities>& arguments,
                      size_t combinations);

  Planning& planning_;
  const Bindings& scope_;
};

}  // namespace cw::plan
