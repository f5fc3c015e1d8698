// The constraints that an ontology asks of its tables, whether or not the data meets them.
#pragma once

#include <functional>

#include "mapping/store/design/concepts.hpp"
#include "mapping/store/tables.hpp"

namespace cw::store {

// What a home holds for the term, if it can hold it.
using CellFor = std::function<std::optional<db::Cell>(const Home&, const rdf::Term&)>;

void add_constraints(Tables& tables, const Layout& layout, const Concepts& concepts,
                     const CellFor& cell_for);

}  // namespace cw::store
