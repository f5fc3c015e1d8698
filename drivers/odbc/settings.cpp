#include "drivers/odbc/settings.hpp"

#include <odbcinst.h>
#include <sql.h>
#include <sqlext.h>

#include <array>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "drivers/odbc/listing.hpp"

namespace cw::db {
namespace {

std::string profile_value(const std::string& section, const std::string& key, const char* file) {
  std::array<char, 4096> value{};
  SQLGetPrivateProfileString(section.c_str(), key.c_str(), "", value.data(), value.size(), file);
  return value.data();
}

// Takes "{...}" from the front of `text`. Inside, "}}" stands for "}".
std::string take_braced(std::string_view& text) {
  std::string value;
  for (size_t i = 1; i < text.size(); ++i) {
    if (text[i] == '}' && text.substr(i, 2) != "}}") {
      text.remove_prefix(i + 1);
      return value;
    }
    value += text[i];
    if (text[i] == '}') ++i;
  }
  throw UsageError("the connection string has a { that is never closed");
}

}  // namespace

// The messages quote none of the string: a stray piece of it may be part of a password.
Settings::Settings(std::string_view connection_string) {
  for (std::string_view rest = trim(connection_string); !rest.empty(); rest = trim(rest)) {
    if (rest[0] == ';') {
      rest.remove_prefix(1);
      continue;
    }
    const size_t equals = rest.find_first_of("=;");
    if (equals == std::string_view::npos || rest[equals] != '=') {
      throw UsageError(
          "the connection string has a part that is not KEY=VALUE; put a value that holds a "
          "semicolon in {braces}");
    }
    Entry entry{std::string(trim(rest.substr(0, equals)))};
    rest = trim(rest.substr(equals + 1));
    entry.braced = rest.starts_with('{');
    if (entry.braced) {
      entry.value = take_braced(rest);
    } else {
      const size_t end = std::min(rest.find(';'), rest.size());
      entry.value = trim(rest.substr(0, end));
      rest.remove_prefix(end);
    }
    entries_.push_back(std::move(entry));
  }
}

const Settings::Entry* Settings::find(std::string_view key) const {
  for (const Entry& entry : entries_) {
    if (equal_ignoring_case(entry.key, key)) return &entry;
  }
  return nullptr;
}

std::string Settings::get(std::initializer_list<std::string_view> keys) const {
  for (const std::string_view key : keys) {
    if (const Entry* entry = find(key)) return entry->value;
  }
  if (const Entry* source = find("DSN")) {
    for (const std::string_view key : keys) {
      std::string value = profile_value(source->value, std::string(key), "odbc.ini");
      if (!value.empty()) return value;
    }
  }
  return {};
}

void Settings::set(std::string_view key, std::string_view value) {
  remove(key);
  // PostgreSQL's driver URL-decodes a password that is not in braces.
  const char* marks = equal_ignoring_case(key, "PWD") ? ";{}%+" : ";{}";
  const bool special = value.find_first_of(marks) != std::string_view::npos || value != trim(value);
  entries_.push_back({std::string(key), std::string(value), special});
}

void Settings::remove(std::string_view key) {
  std::erase_if(entries_, [&](const Entry& entry) { return equal_ignoring_case(entry.key, key); });
}

std::string Settings::text() const {
  std::vector<std::string> parts;
  for (const Entry& entry : entries_) {
    const std::string braced = "{" + replace_all(entry.value, "}", "}}") + "}";
    parts.push_back(entry.key + "=" + (entry.braced ? braced : entry.value));
  }
  return join(parts, ";");
}

std::vector<std::string> Settings::secrets() const {
  std::vector<std::string> found{get({"PWD"}), get({"Password"})};
  for (const Entry& entry : entries_) {
    const std::string key = lower(entry.key);
    if (has_text(key, "pass") || has_text(key, "pwd") || has_text(key, "secret") ||
        has_text(key, "token")) {
      found.push_back(entry.value);
    }
  }
  std::erase(found, "");
  return found;
}

std::vector<std::string> known_data_sources() {
  return list_names(&SQLDataSources);
}

std::vector<std::string> known_drivers() {
  return list_names(&SQLDrivers);
}

std::string driver_library(const std::string& driver) {
  const std::string wide = profile_value(driver, "Driver64", "odbcinst.ini");
  return sizeof(void*) == 8 && !wide.empty() ? wide
                                             : profile_value(driver, "Driver", "odbcinst.ini");
}

}  // namespace cw::db
