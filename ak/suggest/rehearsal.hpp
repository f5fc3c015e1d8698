// Compiles the suggestions with the knowledge, as attaching them would, and reads no data.
#pragma once

#include "ak/suggest/advisor.hpp"

namespace cw::suggest {

// Drops, with a warning, those that would make the reasoner copy the data into memory, and those
// that need them. The finders avoid the causes that they can see; the knowledge may hold others.
void rehearse(const Request& request, Advice& advice);

}  // namespace cw::suggest
