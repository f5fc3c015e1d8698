// Prints a SQL tree in an engine's grammar.
#pragma once

#include <string>

#include "drivers/sql/grammar.hpp"
#include "drivers/sql/tree.hpp"

namespace cw::sql {

enum class Reader : std::uint8_t {
  engine,
  owner,   // sees a column without the wrapping that carries its storage class
  client,  // and sees neither the owner's conditions on rows nor hidden columns
  tool,    // runs it as a view, perhaps on a copy of the database
};

std::string print(const Select& select, const Grammar& grammar, Reader reader = Reader::engine);

// For Reader::tool, with a name for each item.
std::string print_view(const Select& select, const std::vector<std::string>& names,
                       const Grammar& grammar);

}  // namespace cw::sql
