// From the triples of the Schema and the knowledge files to a program and a hierarchy.
#pragma once

#include <functional>

#include "ak/logic/program.hpp"
#include "drivers/base/error.hpp"
#include "mapping/rdf/graph.hpp"

namespace cw::ak {

// Where a triple of the graph was stated, as Origin::place has it.
using PlaceOf = std::function<std::string(const rdf::Quad&)>;

struct Translation {
  Program program;
  // Every rdfs:subClassOf and rdfs:subPropertyOf among named classes and properties that follows,
  // less the trivial.
  rdf::Graph hierarchy;
};

// Reads the default graph alone. `warn` hears of each axiom of a knowledge file that gets less than
// its full effect.
Translation translate(const rdf::Graph& graph, const PlaceOf& place_of, const Warn& warn);

}  // namespace cw::ak
