// What a graph says about one subject, in any of its named graphs too.
#pragma once

#include "mapping/rdf/graph.hpp"

namespace cw::rdf {

std::vector<Quad> quads_about(const Graph& graph, const Term& subject);
std::vector<Term> objects_of(const Graph& graph, const Term& subject, std::string_view predicate);

}  // namespace cw::rdf
