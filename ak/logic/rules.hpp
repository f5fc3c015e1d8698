// The program that axioms state outright, before classification adds to its hierarchy.
#pragma once

#include "ak/logic/omissions.hpp"
#include "ak/logic/translate.hpp"

namespace cw::ak {

// `ontology` was read from `graph`.
Program stated_rules(const owl::Ontology& ontology, const rdf::Graph& graph,
                     const PlaceOf& place_of, const Data& data, Omissions& omissions);

}  // namespace cw::ak
