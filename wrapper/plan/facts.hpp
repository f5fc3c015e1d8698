// Finds the stated triples that match a pattern.
#pragma once

#include "wrapper/plan/node.hpp"

namespace cw::plan {

// Calls `visit` with each, until it returns false. If `value` is given, `variable` must be that.
bool for_each_fact(const RuleIndex& index, const Facts& facts,
                   const std::function<bool(const rdf::Graph::Entry&)>& visit,
                   Variable variable = 0, const rdf::Term* value = nullptr);

// Null if there are none.
NodePtr make_facts(const RuleIndex& index, Facts facts);

}  // namespace cw::plan
