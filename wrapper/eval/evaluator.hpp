// Evaluates expressions over solutions, as section 17 of SPARQL 1.1 says.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>

#include "wrapper/eval/arguments.hpp"
#include "wrapper/eval/functions/fresh.hpp"
#include "wrapper/eval/meaning.hpp"
#include "wrapper/eval/meter.hpp"
#include "wrapper/eval/regex/regexes.hpp"
#include "wrapper/eval/solution.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::eval {

// One for each run of a query, and for one thread at a time. A type error is a null value. What
// ends the query is an Error: a regular expression that we can't run, or a value past its limit.
class Evaluator {
 public:
  // Gets the expression whose op is `exists`. It may use the evaluator in turn.
  using Exists = std::function<bool(const sparql::Expression& exists, const Solution&)>;

  Evaluator(std::string base, Exists exists);

  Meter& meter() { return meter_; }

  // From now on they replace the stand-ins among constants. They must outlive their use.
  void take(const Arguments& arguments);
  // The constant with its arguments, or null if it has no stand-in.
  Value argument_for(const rdf::Term& constant);
  bool has_told_the_time() const { return now_ != nullptr; }

  // For BNODE("x") to give one node within a solution, Extends that stand directly on one another
  // must all be evaluated for that solution before any is for the next.
  Value evaluate(const sparql::Expression& expression, const Solution& solution);

  // The effective boolean value, and false for an error.
  bool holds(const sparql::Expression& expression, const Solution& solution) {
    return truth(expression, solution).value_or(false);
  }

 private:
  using Expression = sparql::Expression;

  // The ways down the tree. Truths and numbers pass between operators without being spelled as
  // terms, and constants and bindings without being copied. `holder` keeps a computed term alive.
  const rdf::Term* term(const Expression& expression, const Solution& solution, Value& holder);
  std::optional<bool> truth(const Expression& expression, const Solution& solution);
  std::optional<Number> number(const Expression& expression, const Solution& solution);
  std::optional<Meaning> meaning(const Expression& expression, const Solution& solution,
                                 Value& holder);

  std::optional<bool> connective(const Expression& list, const Solution& solution);
  std::optional<bool> comparison(const Expression& test, const Solution& solution);
  std::optional<bool> membership(const Expression& test, const Solution& solution);
  std::optional<Number> arithmetic(const Expression& operation, const Solution& solution);
  Value concatenation(const Expression& call, const Solution& solution);
  Value compute(const Expression& expression, const Solution& solution);

  // The values of up to four arguments.
  class Operands;
  std::optional<bool> test_function(const Expression& call, const Solution& solution);
  std::optional<Number> number_function(const Expression& call, const Solution& solution);
  std::optional<rdf::Term> term_function(const Expression& call, const Solution& solution);

  std::string base_;
  Exists exists_;
  Meter meter_;
  Value now_;
  const Arguments* arguments_ = nullptr;
  std::unordered_map<const rdf::Term*, Value> filled_;
  Regexes regexes_;
  Fresh fresh_;
};

}  // namespace cw::eval
