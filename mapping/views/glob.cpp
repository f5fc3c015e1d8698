#include "mapping/views/glob.hpp"

#include <fnmatch.h>

#include "drivers/base/text.hpp"

namespace cw::mapping {
namespace {

// Names may hold the separators too, so every place to split is tried.
template <typename Test>
bool any_split(std::string_view text, std::initializer_list<std::string_view> separators,
               const Test& test) {
  for (const std::string_view separator : separators) {
    for (size_t at = text.find(separator); at != std::string_view::npos;
         at = text.find(separator, at + 1)) {
      if (test(text.substr(0, at), text.substr(at + separator.size()))) return true;
    }
  }
  return false;
}

}  // namespace

Glob::Glob(std::string pattern, Case letter_case)
    : pattern_(std::move(pattern)), case_(letter_case) {}

bool Glob::same(std::string_view part, const std::string& name) const {
  return case_ == Case::exact ? part == name : equal_ignoring_case(part, name);
}

bool Glob::matches(std::string_view part, const std::string& name) const {
  const int flags = case_ == Case::exact ? 0 : FNM_CASEFOLD;
  return same(part, name) || fnmatch(std::string(part).c_str(), name.c_str(), flags) == 0;
}

// "p*" is meant for tables that begin with p, and not for all of "public".
bool Glob::matches_schema(std::string_view part, const db::Table& table) const {
  if (table.id.schema.empty()) return false;
  return table.in_default_schema ? same(part, table.id.schema) : matches(part, table.id.schema);
}

bool Glob::matches_table(std::string_view part, const db::Table& table) const {
  return matches(part, table.id.name) ||
         any_split(part, {".", "/", "--"}, [&](std::string_view schema, std::string_view name) {
           return matches_schema(schema, table) && matches(name, table.id.name);
         });
}

bool Glob::names_table(const db::Table& table) const {
  return matches_table(pattern_, table) ||
         (!table.in_default_schema && matches_schema(pattern_, table));
}

bool Glob::names_default_schema(const db::Table& table) const {
  return table.in_default_schema && matches_schema(pattern_, table);
}

bool Glob::names_column(const db::Table& table, const std::string& column) const {
  return any_split(pattern_, {"."}, [&](std::string_view owner, std::string_view name) {
    return matches(name, column) && matches_table(owner, table);
  });
}

bool Glob::spells_schema(const std::string& schema) const {
  return same(pattern_, schema) ||
         any_split(pattern_, {".", "/", "--"},
                   [&](std::string_view first, std::string_view) { return same(first, schema); });
}

bool has_wildcard(std::string_view pattern) {
  return pattern.find_first_of("*?[") != std::string_view::npos;
}

}  // namespace cw::mapping
