// The texts of cw:primaryKey, cw:uniqueKey and cw:foreignKey, written and read.
#pragma once

#include <string>
#include <vector>

namespace cw::mapping {

// region, "order day"
std::string spell_names(const std::vector<std::string>& names);

struct ForeignKeyText {
  std::vector<std::string> columns;
  std::string table;                        // "customer" or "sales.customer"
  std::vector<std::string> target_columns;  // none for the primary key
};

// Both throw with what was expected.
std::vector<std::string> parse_names(std::string_view text);
ForeignKeyText parse_foreign_key(std::string_view text);

}  // namespace cw::mapping
