// Triples of rules and of files, with each individual under the name that it keeps.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::plan {

// The rules that may give a triple that matches once it is renamed.
Rules rules_for(const RuleIndex& index, const sparql::Triple& triple);

Plan renamed_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules);
Plan renamed_facts(Planning& planning, const sparql::Triple& triple, const IndexedGraph& facts);

// The owl:sameAs from each name that a renaming or a tie drops to the one that is kept.
Plan former_names(Planning& planning, const sparql::Node& former, const sparql::Node& kept);

// Says in the plan which axioms it stands on.
void add_reasons(Plan& plan, const ak::Reasons& reasons);

}  // namespace cw::plan
