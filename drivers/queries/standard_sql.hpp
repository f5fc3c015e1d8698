// Standard SQL, respelled for an engine that reads "this" as a string and || as OR.
#pragma once

#include "drivers/queries/tokens.hpp"

namespace cw::sql {

// None if it has no quoted name, or a || whose operands are not plain to see.
std::optional<std::string> from_standard_sql(std::string_view query, const Grammar& grammar);

}  // namespace cw::sql
