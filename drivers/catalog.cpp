#include "drivers/catalog.hpp"

#include <algorithm>

#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

bool covers(const Key& whole, const Key& part) {
  return !part.empty() &&
         std::all_of(part.begin(), part.end(), [&](size_t c) { return contains(whole, c); });
}

}  // namespace

std::string Table::label() const {
  return in_default_schema ? id.name : id.schema + "." + id.name;
}

std::optional<size_t> Table::find_column(std::string_view name) const {
  for (size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].is_real() && columns[i].name == name) return i;
  }
  return std::nullopt;
}

std::optional<Key> Table::find_key(const std::vector<std::string>& names) const {
  Key key;
  for (const std::string& name : names) {
    const std::optional<size_t> column = find_column(name);
    if (!column) return std::nullopt;
    key.push_back(*column);
  }
  return key;
}

std::vector<std::string> Table::names_of(const Key& key) const {
  std::vector<std::string> names;
  for (const size_t column : key) names.push_back(columns[column].name);
  return names;
}

Key Table::columns_with(Role role) const {
  Key found;
  for (size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].role == role) found.push_back(i);
  }
  return found;
}

void Table::add_unique_key(const Key& key) {
  const auto same = [&](const Key& other) { return covers(key, other) && covers(other, key); };
  if (same(primary_key) || std::any_of(unique_keys.begin(), unique_keys.end(), same)) return;
  unique_keys.push_back(key);
}

bool Table::is_unique(const Key& key) const {
  const auto within = [&](const Key& other) { return covers(key, other); };
  return within(primary_key) || std::any_of(unique_keys.begin(), unique_keys.end(), within);
}

bool Table::is_never_null(const Key& key) const {
  return std::none_of(key.begin(), key.end(), [&](size_t c) { return columns[c].nullable; });
}

}  // namespace cw::db
