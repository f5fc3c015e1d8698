// Random OWL axioms and facts about a small database, in Turtle.
#pragma once

#include <cstdint>

#include "tests/support/reasoning/small_database.hpp"

namespace cw::test {

enum class Equality : std::uint8_t {
  none,
  by_design,  // subclass tables, compound attributes, keys over cells and names for rows
  any,        // also what depends on the data, and axioms that add to the Schema's properties
};

// One statement a line, to go after with_prefixes. The first declares the terms.
Words random_axioms(const SmallDatabase& database, bool is_direct, Equality equality, Dice& dice);

}  // namespace cw::test
