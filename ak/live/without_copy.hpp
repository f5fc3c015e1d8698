// Compiling knowledge for a use that can neither look individuals up nor copy the data.
#pragma once

#include "ak/live/reasoning.hpp"

namespace cw::ak {

// As `compile`, but if equality depends on the data, no individuals are merged at all, and
// `omitted` hears of the axiom that is to blame.
rdf::Graph compile_without_copy(const ReasoningRequest& request, Reasoning& reasoning,
                                const Warn& omitted);

}  // namespace cw::ak
