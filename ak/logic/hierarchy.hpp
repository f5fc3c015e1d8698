// Writes a classification out as triples, and into a program as the steps that it lacks.
#pragma once

#include "ak/logic/classify/classify.hpp"
#include "ak/logic/program.hpp"

namespace cw::ak {

// Steps are added from the top down, so that few are needed.
rdf::Graph apply_classification(const Classification& classification, Program& program);

}  // namespace cw::ak
