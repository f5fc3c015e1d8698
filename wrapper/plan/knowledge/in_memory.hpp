// Plans for what can't be unfolded, and is worked out in memory from the triples that it reads.
#pragma once

#include "wrapper/plan/knowledge/predicates.hpp"

namespace cw::plan {

Plan in_memory(Planning& planning, const ak::Predicate& predicate, const ak::Definition& definition,
               const Ends& ends);

// The matching triples of the whole default graph, less what stands whatever the data is, when
// equality has to be worked out in memory.
Plan all_in_memory(Planning& planning, const sparql::Triple& triple);

}  // namespace cw::plan
