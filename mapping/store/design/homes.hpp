// Gives each class its table, and each property its columns or tables.
#pragma once

#include <functional>

#include "mapping/store/design/concepts.hpp"
#include "mapping/store/design/names.hpp"

namespace cw::store {

// The datatype that most of a property's values have: empty if most are individuals, and none if
// it has no values. It decides only where the ontology doesn't.
using UsualDatatype = std::function<std::optional<std::string>(const std::string& property)>;

void add_own_tables(Layout& layout, Names& names);

// What has a home keeps it. A key may add a column to a property that has one.
void add_homes(Layout& layout, const Concepts& concepts, const UsualDatatype& usual, Names& names);

// The column in which the members of `host` have all their first values of the role.
const Home* find_column(const Layout& layout, const std::string& host, const owl::Role& role);

}  // namespace cw::store
