// A pattern of --include or --exclude. A wildcard stays within one name, so "*_log" names tables
// and never the column "user.last_log".
#pragma once

#include <string>

#include "drivers/catalog.hpp"

namespace cw::mapping {

enum class Case : std::uint8_t { exact, ignored };

class Glob {
 public:
  Glob(std::string pattern, Case letter_case);

  // As "table", "schema.table" or, outside the default schema, "schema".
  bool names_table(const db::Table& table) const;
  bool names_default_schema(const db::Table& table) const;
  // As "table.column" or "schema.table.column".
  bool names_column(const db::Table& table, const std::string& column) const;
  // Whether the pattern begins with the schema's very name.
  bool spells_schema(const std::string& schema) const;

 private:
  bool same(std::string_view part, const std::string& name) const;
  bool matches(std::string_view part, const std::string& name) const;
  bool matches_schema(std::string_view part, const db::Table& table) const;
  bool matches_table(std::string_view part, const db::Table& table) const;

  std::string pattern_;
  Case case_;
};

bool has_wildcard(std::string_view pattern);

}  // namespace cw::mapping
