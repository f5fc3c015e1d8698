// A table or view as the graph shows it: its visible columns, their types, its keys and links.
#pragma once

#include <string>
#include <vector>

#include "drivers/catalog.hpp"
#include "mapping/values/literal.hpp"

namespace cw::mapping {

// A foreign key whose target is shown.
struct Link {
  db::Key columns;
  size_t target = 0;  // index of a relation
  db::Key target_columns;
  bool enforced = false;  // the target row is there and shown, with the very same values

  bool operator==(const Link&) const = default;
};

struct Relation {
  size_t source = 0;
  db::Table table;
  std::vector<LiteralType> types;  // of each column's literals
  std::vector<Link> links;
  // Tells apart the rows that the primary key doesn't name, and is never NULL. Empty if there can
  // be no such row.
  db::Key identity;
  bool surrogate = false;  // those rows get IRIs from `identity`, not blank nodes
};

Relation make_relation(size_t source, db::Table table);

// The relation's foreign key over the same pairs of columns, if it has one; else `link` itself.
const Link& as_foreign_key(const Relation& relation, const Link& link);

// The table that a user means by `name`: "author", or outside the default schema "sales.region",
// "sales/region" or "sales--region". An exact spelling wins over one that differs in case.
std::optional<size_t> find_relation(std::span<const Relation> relations, std::string_view name);

// " Did you mean "author"?", or nothing if there are no tables.
std::string suggest_relation(std::span<const Relation> relations, std::string_view name);

}  // namespace cw::mapping
