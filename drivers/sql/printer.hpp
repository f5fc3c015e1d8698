// Prints a SQL tree in an engine's grammar.
#pragma once

#include <string>

#include "drivers/sql/grammar.hpp"
#include "drivers/sql/tree.hpp"

namespace cw::sql {

std::string print(const Select& select, const Grammar& grammar);

}  // namespace cw::sql
