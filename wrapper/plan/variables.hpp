// Sets of variables, and small expressions over them.
#pragma once

#include <algorithm>
#include <set>

#include "wrapper/sparql/algebra.hpp"

namespace cw::plan {

using Numbers = std::set<std::uint32_t>;  // variables, shapes or atoms

inline Numbers to_set(const std::vector<std::uint32_t>& list) {
  return {list.begin(), list.end()};
}
inline Numbers& operator|=(Numbers& a, const Numbers& b) {
  a.insert(b.begin(), b.end());
  return a;
}
inline Numbers operator|(Numbers a, const Numbers& b) {
  a |= b;
  return a;
}
Numbers operator&(const Numbers& a, const Numbers& b);
Numbers operator-(const Numbers& a, const Numbers& b);
inline bool is_within(const Numbers& part, const Numbers& whole) {
  return std::ranges::all_of(part, [&](std::uint32_t member) { return whole.contains(member); });
}

Numbers mentioned(const sparql::Expression& expression);
Numbers mentioned(const std::vector<sparql::Expression>& expressions);
Numbers mentioned(const sparql::PatternPtr& pattern);
Numbers in_scope(const sparql::Pattern& pattern);
// Those that every solution of the pattern binds.
Numbers always_bound(const sparql::Pattern& pattern);

bool has_exists(const sparql::Expression& expression);
std::vector<sparql::Expression> conjuncts_of(const sparql::Expression& expression);

sparql::Expression variable_expression(sparql::Variable variable);
sparql::Expression constant_expression(rdf::Term term);
sparql::Expression call(sparql::Op op, std::vector<sparql::Expression> arguments);
// The parts joined by `op`, which is && or ||. There may be one of them, or none.
sparql::Expression connected(sparql::Op op, std::vector<sparql::Expression> parts);
rdf::Term boolean_term(bool value);

}  // namespace cw::plan
