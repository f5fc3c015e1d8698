// Makes of a plan a union of SQL statements, which is all that R2RML can say.
#pragma once

#include "wrapper/plan/plan.hpp"

namespace cw::r2rml {

// Why a part of the solutions is left out, such as "it joins two sources".
using Losses = std::set<std::string>;

// "people.ttl:12: boss is transitive"
std::string cited(const ak::Origin& origin);

// Blocks that SQL decides alone, with no fans, whose variables are bound for certain. They give
// only solutions of `plan`, perhaps repeated, and all of them unless `losses` says otherwise.
std::vector<plan::Block> branches_of(plan::Planning& planning, plan::Plan plan, Losses& losses);

}  // namespace cw::r2rml
