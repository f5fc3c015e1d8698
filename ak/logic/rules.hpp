// The program that axioms state outright, before classification adds to its hierarchy.
#pragma once

#include "ak/logic/omissions.hpp"
#include "ak/logic/translate.hpp"

namespace cw::ak {

// Whether data that is not in the graph may state members of a class that the files define.
using HasMembers = std::function<bool(const std::string& type)>;
Translation translate(const rdf::Graph& graph, const PlaceOf& place_of, const Warn& warn,
                      const HasMembers& has_members);

// `ontology` was read from `graph`.
Program stated_rules(const owl::Ontology& ontology, const rdf::Graph& graph,
                     const PlaceOf& place_of, const HasMembers& has_members, Omissions& omissions);

}  // namespace cw::ak
