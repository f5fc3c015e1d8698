// A rule says: for each row of this relation, there is this triple. A view is a list of them.
#pragma once

#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "mapping/rdf/term.hpp"
#include "mapping/relation.hpp"
#include "mapping/template.hpp"

namespace cw::mapping {

// The first of these templates whose columns are all non-NULL. No two of a view's templates make
// the same term unless they have the same texts.
struct NodeMap {
  std::vector<Template> choices;

  bool operator==(const NodeMap&) const = default;
};

// A column's value, as a literal of the type that its relation gives it.
struct LiteralMap {
  ColumnRef column;

  bool operator==(const LiteralMap&) const = default;
};

using TermMap = std::variant<rdf::Term, NodeMap, LiteralMap>;

// There is no triple where a term is missing for a NULL.
struct Rule {
  size_t relation = 0;
  TermMap subject;
  rdf::Term predicate;
  TermMap object;
  db::Key required;          // further columns of the row that must not be NULL
  std::optional<Link> link;  // with it, the rule holds for each row that the link leads to
};

// Calls `visit` on each column that `term` reads, and lets it change them.
void for_each_column(TermMap& term, const std::function<void(ColumnRef&)>& visit);
std::vector<ColumnRef> columns_of(TermMap term);

}  // namespace cw::mapping
