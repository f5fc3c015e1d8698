// Some of a solution's values, as the key of a hash table.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "wrapper/eval/solution.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::exec {

using Tuple = std::vector<eval::Value>;

// Hashes and compares by the terms.
struct ByTerm {
  size_t operator()(const eval::Value& value) const { return value ? rdf::TermHash()(*value) : 0; }
  bool operator()(const eval::Value& a, const eval::Value& b) const {
    return a == b || (a && b && *a == *b);
  }

  size_t operator()(const Tuple& tuple) const {
    size_t hash = 0;
    for (const eval::Value& value : tuple) hash = hash * 1000003 + (*this)(value);
    return hash;
  }
  bool operator()(const Tuple& a, const Tuple& b) const { return std::ranges::equal(a, b, *this); }
};

template <typename Key, typename Mapped>
using TermMap = std::unordered_map<Key, Mapped, ByTerm, ByTerm>;
template <typename Key>
using TermSet = std::unordered_set<Key, ByTerm, ByTerm>;

inline void pick(const eval::Solution& solution, const std::vector<sparql::Variable>& variables,
                 Tuple& tuple) {
  tuple.resize(variables.size());
  for (size_t i = 0; i < variables.size(); ++i) tuple[i] = solution[variables[i]];
}

// A term that outlives the query, at no cost.
inline eval::Value borrowed(const rdf::Term& term) {
  return {eval::Value(), &term};
}

}  // namespace cw::exec
