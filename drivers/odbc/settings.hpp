// An ODBC connection string, and behind it the data source of odbc.ini that it may name.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace cw::db {

class Settings {
 public:
  Settings() = default;
  explicit Settings(std::string_view connection_string);

  // The first of `keys` that the string sets, else that the data source sets. Keys ignore case.
  std::string get(std::initializer_list<std::string_view> keys) const;
  // Leaves one entry for the key, since drivers disagree on which of two wins.
  void set(std::string_view key, std::string_view value);
  void remove(std::string_view key);

  std::string text() const;

  // Every value that must stay out of messages.
  std::vector<std::string> secrets() const;

 private:
  struct Entry {
    std::string key;
    std::string value;
    bool braced = false;
  };
  const Entry* find(std::string_view key) const;

  std::vector<Entry> entries_;
};

// What unixODBC's configuration files list.
std::vector<std::string> known_data_sources();
std::vector<std::string> known_drivers();
// The shared library of a driver that odbcinst.ini lists; else empty.
std::string driver_library(const std::string& driver);

}  // namespace cw::db
