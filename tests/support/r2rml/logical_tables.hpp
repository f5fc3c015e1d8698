// Small random tables whose values run into each other in templates, and queries over them.
#pragma once

#include "tests/support/r2rml/model.hpp"
#include "tests/support/random/dice.hpp"

namespace cw::test::model {

// A column's first letter gives its type: i, m and n are integers; r and s text; c the digits of
// an integer, as text; u an IRI, perhaps relative; d a date; f a boolean; x a double.
bool is_integer(const std::string& column);
bool is_text(const std::string& column);

struct Tables {
  std::string sql;
  std::vector<LogicalTable> tables;  // each has the columns id, n and s at least
};

// Some of the IRIs in them begin with `base`.
Tables random_tables(const std::string& base, Dice& dice);

// One of the tables, or a query with the rows that every engine gives for it.
LogicalTable random_logical_table(const std::vector<LogicalTable>& tables, Dice& dice);

}  // namespace cw::test::model
