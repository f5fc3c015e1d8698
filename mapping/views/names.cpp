#include "mapping/views/names.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/name_characters.hpp"

namespace cw::mapping {
namespace {

// A double hyphen parts a schema from its table, and "same-" begins the identity properties.
bool is_inner_hyphen(std::string_view name, size_t at) {
  return at > 0 && at + 1 < name.size() && name[at - 1] != '-' && name[at + 1] != '-' &&
         name.substr(0, at) != "same";
}

std::string escape(std::string_view name, bool keep_hyphens) {
  std::string result;
  for (size_t at = 0; at < name.size();) {
    const CodePoint next = first_code_point(name.substr(at));
    const bool kept = (next.valid && rdf::is_name_letter(next.value)) ||
                      (name[at] == '_' && name.substr(at + 1, 1) != "x") ||
                      (is_digit(name[at]) && at > 0) ||
                      (name[at] == '-' && keep_hyphens && is_inner_hyphen(name, at));
    if (kept) {
      result += name.substr(at, next.size);
    } else {
      result += fmt::format("_x{:0{}X}_", static_cast<std::uint32_t>(next.value),
                            next.value > 0xFFFF ? 6 : 4);
    }
    at += next.size;
  }
  return result;
}

std::string cross_table_name(const db::Table& table) {
  const std::string name = escape(table.id.name, true);
  return table.in_default_schema ? name : escape(table.id.schema, true) + "--" + name;
}

std::string direct_table_name(const db::Table& table, const char* separator) {
  const std::string name = rdf::iri_safe(table.id.name);
  return table.in_default_schema ? name : rdf::iri_safe(table.id.schema) + separator + name;
}

std::string column_list(const db::Table& table, const db::Key& columns,
                        std::string (*spell)(std::string_view), std::string_view separator) {
  std::vector<std::string> names = table.names_of(columns);
  for (std::string& name : names) name = spell(name);
  return join(names, separator);
}

}  // namespace

std::string cross_column_name(std::string_view name) {
  return escape(name, false);
}

std::string Names::rows(const db::Table& table) const {
  return base_ + direct_table_name(table, "/") + "/";
}

std::string Names::cross_table(const db::Table& table) const {
  return cross_namespace() + cross_table_name(table);
}

std::string Names::cross_same(const db::Table& table) const {
  return cross_namespace() + "same-" + cross_table_name(table);
}

std::string Names::cross_column(const db::Table& table, size_t column) const {
  return cross_table(table) + "." + cross_column_name(table.columns[column].name);
}

std::string Names::cross_value(const db::Table& table, size_t column) const {
  return cross_column(table, column) + "-value";
}

std::string Names::cross_link(const db::Table& table, const db::Key& columns,
                              const db::Table* target) const {
  return cross_table(table) + "." + column_list(table, columns, &cross_column_name, "-") + "-ref" +
         (target != nullptr ? "--" + cross_table_name(*target) : "");
}

std::string Names::direct_table(const db::Table& table) const {
  return base_ + direct_table_name(table, "--");
}

std::string Names::direct_column(const db::Table& table, size_t column) const {
  return direct_table(table) + "#" + rdf::iri_safe(table.columns[column].name);
}

std::string Names::direct_link(const db::Table& table, const db::Key& columns) const {
  return direct_table(table) + "#ref-" + column_list(table, columns, &rdf::iri_safe, ";");
}

}  // namespace cw::mapping
