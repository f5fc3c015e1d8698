// From what the user typed to a database that can be connected to.
#pragma once

#include <optional>
#include <string>

#include "drivers/dialects/engines.hpp"
#include "drivers/odbc/settings.hpp"

namespace cw::db {

struct SourceRequest {
  std::string dsn;   // a data source's name or a connection string
  std::string file;  // or a SQLite or Access file
  std::string name;  // in place of the natural one
  std::string user;
  std::optional<std::string> password;
  std::string dialect;  // in place of the driver's
};

struct Address {
  std::string name;
  Settings settings;
  const Engine* engine = nullptr;
};

// The source's name, which takes no database to find.
std::string source_name(const SourceRequest& request);

// The SQLite or Access file that it leads to, or else nothing.
std::string database_file(const SourceRequest& request);

// Throws, with what to do about it, if the data source, the driver or the file is missing.
Address resolve(const SourceRequest& request);

}  // namespace cw::db
