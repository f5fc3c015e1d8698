// Puts stand-ins in place of those constants of a query whose values make no difference to its
// plan.
#pragma once

#include <unordered_set>

#include "wrapper/eval/arguments.hpp"
#include "wrapper/plan/rule_index.hpp"

namespace cw::query {

class Lifter {
 public:
  explicit Lifter(const plan::RuleIndex& index);

  // Returns whether it changed the term.
  bool lift(rdf::Term& term, eval::Arguments& arguments) const;
  // Whether the knowledge, a Schema or a rule names it. A plan may treat such a term on its own.
  bool is_known(const rdf::Term& term) const;

 private:
  void note(const plan::NodeKind& kind);
  bool lift_iri(rdf::Term& iri, eval::Arguments& arguments) const;

  const plan::RuleIndex& index_;
  std::unordered_set<rdf::Term, rdf::TermHash> constants_;  // of the rules
  plan::Shapes unfit_;                                      // whose terms stay as they are
  std::set<std::string> bases_;                             // of the columns of IRIs
};

}  // namespace cw::query
