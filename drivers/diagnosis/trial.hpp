// Tries a source's connection, and asks what its account may do.
#pragma once

#include "drivers/address.hpp"
#include "drivers/diagnosis/finding.hpp"

namespace cw::db {

// No finding holds the password.
Findings try_source(const SourceRequest& request);

}  // namespace cw::db
