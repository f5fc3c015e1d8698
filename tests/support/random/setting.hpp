// A random database as a script, with the knowledge and the options to show it by.
#pragma once

#include <string>

#include "tests/support/engines.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/random/dice.hpp"

namespace cw::test {

struct Setting {
  std::string sql;
  std::string knowledge;  // TriG, to go after with_prefixes
  Words options;
};

Setting random_setting(Engine engine, Dice& dice);

// More knowledge: some of the data's own triples, rivals to others, and links in and out.
std::string random_facts(const Graph& data, Dice& dice);

}  // namespace cw::test
