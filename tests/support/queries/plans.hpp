// What `query --explain --analyze` says that a query asked of the database.
#pragma once

#include <string>

#include "tests/support/database.hpp"

namespace cw::test {

struct Analysis {
  std::string text;  // as printed
  Words sql;         // the plan's statements
  size_t scans = 0;  // the tables and subqueries that they read from
  size_t statements_run = 0;
  size_t rows_read = 0;
};

Analysis analysis_of(const Database& database, const Words& options, const std::string& query);

// Empty if the engine would find each table's rows through an index; otherwise its plan.
std::string plan_with_full_scan(const Database& database, const std::string& sql);

}  // namespace cw::test
