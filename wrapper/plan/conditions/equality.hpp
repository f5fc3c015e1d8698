// When two symbols are the same term, as a condition on rows.
#pragma once

#include "wrapper/plan/block/condition.hpp"

namespace cw::plan {

// False only if they are never the same term.
bool may_meet(const Symbol& a, const Symbol& b);

// Where SQL can only narrow, the result ends in a check. None if SQL can't even narrow how two
// columns pair up.
std::optional<Condition> same_term(const Symbol& a, const Symbol& b, const RuleIndex& index);

// That the two are the same term or one is unbound. Only between certain ones can it have a check.
std::optional<Condition> compatible(const Binding& a, const Binding& b, const RuleIndex& index);

// What a variable is bound to, given that the two are compatible.
Binding merged(const Binding& a, const Binding& b);

// Holds at least where the symbol is one of the terms, and can use an index.
Condition may_be_among(const Symbol& value, std::span<const eval::Value> literals);
Condition may_be_among(const Symbol& symbol, std::span<const NodeMatch> nodes);

// The form of the literals that have this datatype by nature, such as xsd:integer.
std::optional<db::Type> natural_form(const rdf::Term& literal);

}  // namespace cw::plan
