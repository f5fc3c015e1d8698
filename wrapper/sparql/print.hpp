// Parts of a query as SPARQL text, with its prefixes and variable names, for plans.
#pragma once

#include <string>

#include "wrapper/sparql/algebra.hpp"

namespace cw::sparql {

std::string print(const Node& node, const Query& query);
std::string print(const Path& path, const Query& query);
std::string print(const Aggregate& aggregate, const Query& query);

// The pattern of an EXISTS comes out as "{ ... }": a plan shows it as a subtree.
std::string print(const Expression& expression, const Query& query);

}  // namespace cw::sparql
