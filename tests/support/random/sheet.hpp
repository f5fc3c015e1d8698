// An answer as rows of spelled terms, which is cheap enough to read and compare by the thousand.
#pragma once

#include <string>
#include <vector>

#include "tests/support/server/web.hpp"

namespace cw::test {

struct Sheet {
  Words variables;          // each with its "?"
  std::vector<Words> rows;  // an unbound variable has an empty cell
  std::string failure;      // if there was no whole answer

  Words values_of(const std::string& variable) const;  // those that are bound
};

// A graph has a row for each triple, and an ASK has one row if it is true.
Sheet sheet_for(const WebServer& server, const std::string& query);

// Each is empty if there is none, up to the names of blank nodes.
std::string row_difference(const Sheet& expected, const Sheet& actual);
std::string order_difference(const Sheet& expected, const Sheet& actual);
std::string rows_outside(const Sheet& whole, const Sheet& part);

}  // namespace cw::test
