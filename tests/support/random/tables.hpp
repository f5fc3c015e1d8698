// Small random tables with their rows, their keys and the references among them.
#pragma once

#include <string>
#include <vector>

#include "tests/support/random/dice.hpp"
#include "tests/support/random/sql_types.hpp"

namespace cw::test {

struct RandomColumn {
  std::string name;
  SqlType type;
  Words values;  // as SQL, one a row
};

// A declared key is told to the program by a knowledge file, and the database knows nothing of it.
struct RandomKey {
  Words columns;
  bool is_declared = false;
};

struct RandomReference {
  RandomKey key;
  std::string target;
  Words target_columns;
};

struct RandomTable {
  std::string name;
  size_t size = 0;
  std::vector<RandomColumn> columns;
  RandomKey primary;  // of no columns if there is none
  RandomKey unique;
  std::vector<RandomReference> references;

  const RandomColumn& column(const std::string& column_name) const;
  Words row(size_t index) const;
};

// Each refers only to itself and to those before it.
std::vector<RandomTable> random_tables(Engine engine, Dice& dice);

}  // namespace cw::test
