// A group of a query, as it is put together.
#pragma once

#include <set>

#include "mapping/owl/axioms.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::check {

template <typename Node>
sparql::PatternPtr make_pattern(Node node) {
  return std::make_shared<const sparql::Pattern>(sparql::Pattern{std::move(node)});
}

struct Where {
  std::vector<sparql::PatternPtr> parts;
  std::vector<sparql::PatternPtr> optional;
  std::vector<sparql::Expression> filters;
  std::set<sparql::Variable> bound;

  sparql::PatternPtr pattern() const;
};

void add_triple(Where& where, sparql::Node from, const owl::Role& role, sparql::Node to);
sparql::Expression exists(const Where& where);

}  // namespace cw::check
