// A random database of a few rows, whose values and keys meet often enough for axioms to bite.
#pragma once

#include <string>
#include <vector>

#include "tests/support/engines.hpp"
#include "tests/support/random/dice.hpp"

namespace cw::test {

// Each has an integer column `id`, the text columns `a` and `b`, and an integer column `n`.
struct SmallTable {
  std::string name;
  bool has_key = true;  // `id`
  std::string parent;   // the table that its key refers to, if any
  Words references;     // the columns that are foreign keys
  std::vector<size_t> ids;
};

struct SmallDatabase {
  std::vector<SmallTable> tables;
  std::string sql;
};

const Words& small_texts();
constexpr size_t largest_small_number = 4;

SmallDatabase small_database(Engine engine, Dice& dice);

}  // namespace cw::test
