// Works out which named classes and properties are below which. Sound, and complete for most of
// what needs no reasoning by cases.
#pragma once

#include "mapping/owl/axioms.hpp"

namespace cw::ak {

struct Classification {
  struct Class {
    std::string name;
    std::vector<std::uint32_t> above;  // positions in `classes`, less its own
    // Then `above` has only what was found on the way, and not every class.
    bool is_unsatisfiable = false;
  };
  std::vector<Class> classes;
  std::vector<std::pair<std::string, std::string>> subproperties;  // below, above
  bool is_cut_short = false;                                       // to bound the time taken
};

// `graph` has the facts about individuals that the axioms name.
Classification classify(const std::vector<owl::Axiom>& axioms, const rdf::Graph& graph);

}  // namespace cw::ak
