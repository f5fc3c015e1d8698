// Random mappings whose term maps overlap, can't be reversed, and make the same triples many times.
#pragma once

#include "tests/support/r2rml/logical_tables.hpp"

namespace cw::test::model {

// Its IRIs are made to meet those of the tables' values, and of a direct view, under `base`. Some
// of its classes and properties are those that a direct view would have under `terms`.
std::vector<TriplesMap> random_maps(const std::vector<LogicalTable>& tables,
                                    const std::string& base, const std::string& terms, Dice& dice);

// Axioms over the classes and properties of `data`, which may come from any view or mapping. They
// are Turtle, to go after with_prefixes.
std::string random_axioms_over(const Graph& data, Dice& dice);

}  // namespace cw::test::model
