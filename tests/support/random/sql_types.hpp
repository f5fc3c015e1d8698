// Each engine's column types, with values that are awkward to compare, to group and to order.
#pragma once

#include <string>
#include <vector>

#include "tests/support/engines.hpp"

namespace cw::test {

struct SqlType {
  std::string name;
  Words values;       // as SQL; no two give the same text in a row's IRI
  Words respellings;  // of some of those values, and so not for keys
  bool may_be_key = true;
  bool may_be_retyped = false;  // text that cw:datatype can call a number or a date
};

// What most columns of most databases have, and what lets tables join on their values.
const std::vector<SqlType>& plain_types();

// `extra_types_sql` defines those that the engine lacks at first.
const std::vector<SqlType>& all_types(Engine engine);
std::string extra_types_sql(Engine engine);

}  // namespace cw::test
