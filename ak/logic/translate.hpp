// From the triples of the Schema and the knowledge files to a program and a hierarchy.
#pragma once

#include <functional>

#include "ak/logic/program.hpp"
#include "drivers/base/error.hpp"
#include "mapping/rdf/graph.hpp"

namespace cw::ak {

// Where a triple of the graph was stated, as Origin::place has it.
using PlaceOf = std::function<std::string(const rdf::Quad&)>;

// What data that no Schema describes, such as a mapping's, may hold.
struct Data {
  using Test = std::function<bool(const std::string& iri)>;
  Test has_members = [](const std::string& /*type*/) { return false; };
  Test has_literals = [](const std::string& /*property*/) { return false; };
};

struct Translation {
  Program program;
  // Every rdfs:subClassOf and rdfs:subPropertyOf among named classes and properties that follows,
  // less the trivial.
  rdf::Graph hierarchy;
};

// Reads the default graph alone. `warn` hears of each axiom of a knowledge file that gets less than
// its full effect.
Translation translate(const rdf::Graph& graph, const PlaceOf& place_of, const Warn& warn,
                      const Data& data = {});

}  // namespace cw::ak
