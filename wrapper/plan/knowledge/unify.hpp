// Plans for the individuals that ties make the same. They are read under the names that renamings
// give them, and take their kept names afterwards, by look-ups.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// For a subject and an object, whether a tie may rename it.
using TiedEnds = std::array<bool, 2>;
TiedEnds tied_ends(const ak::Reasoning& reasoning, const Shapes& subjects, const Shapes& objects);

// The matches of `triple` under kept names, if `source` plans a pattern under the names of before.
// It is a set if that is. `mixes` says whether nodes of different tables can give the same triple.
Plan unified(Planning& planning, const sparql::Triple& triple, const TiedEnds& ends, bool mixes,
             const std::function<Plan(const sparql::Triple&)>& source);

// The owl:sameAs from each name that a tie drops to the one that is kept.
Plan tied_names(Planning& planning, const sparql::Node& former, const sparql::Node& kept);

// What a tie looks up. `planning` must be before ties.
struct TieLookup {
  Variable member = 0;
  std::vector<Variable> anchors;
  NodePtr pairs;
  // At least the pairs whose anchors another member may have too.
  NodePtr suspects;
  bool suspects_are_few = false;  // the database leaves out all the others
};
TieLookup plan_lookup(Planning& planning, const ak::Tie& tie);

}  // namespace cw::plan
