#include "drivers/address.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>

#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

namespace fs = std::filesystem;

bool is_connection_string(const std::string& dsn) {
  return contains(dsn, '=');
}

std::string listed(const std::vector<std::string>& names) {
  return names.empty() ? "none" : join(names, ", ");
}

// The first bytes of a database file. Drivers would create a missing one, or say only "failed".
std::string file_start(const std::string& path) {
  const std::string action = "cannot open the database " + path;
  if (std::error_code ignored; fs::is_directory(path, ignored)) throw system_error(action, EISDIR);
  std::ifstream file(path, std::ios::binary);
  if (!file) throw system_error(action, errno);
  std::array<char, 20> start{};
  file.read(start.data(), start.size());
  return {start.data(), static_cast<size_t>(file.gcount())};
}

Settings file_settings(const std::string& path) {
  const std::string start = file_start(path);
  Settings settings;
  if (start.empty() || start.starts_with("SQLite format 3")) {
    settings.set("Driver", "SQLite3");
    settings.set("Database", path);
  } else if (has_text(start, "Standard Jet DB") || has_text(start, "Standard ACE DB")) {
    if (path.find_first_of(";{}") != std::string::npos) {
      throw Error("MDBTools can't open " + path + ", whose path holds a semicolon or a brace");
    }
    settings.set("Driver", "MDBTools");
    settings.set("DBQ", path);
  } else {
    throw Error(path + " is not a SQLite or Access database");
  }
  return settings;
}

Settings settings_of_dsn(const std::string& dsn) {
  if (is_connection_string(dsn)) return Settings(dsn);
  Settings settings;
  settings.set("DSN", dsn);
  return settings;
}

Settings settings_of(const SourceRequest& request) {
  if (!request.file.empty()) return file_settings(request.file);
  if (!is_connection_string(request.dsn) && has_text(request.dsn, "://")) {
    throw UsageError(
        "--dsn takes a data source's name or an ODBC connection string, not a URL: "
        "'Driver=PostgreSQL Unicode;Server=HOST;Database=NAME'");
  }
  return settings_of_dsn(request.dsn);
}

bool is_in_a_file(const Engine& engine) {
  return engine.name == "sqlite" || engine.name == "access";
}

void check_data_source(const Settings& settings) {
  const std::string name = settings.get({"DSN"});
  const std::vector<std::string> known = known_data_sources();
  const auto same = [&](const std::string& other) { return equal_ignoring_case(name, other); };
  if (name.empty() || std::any_of(known.begin(), known.end(), same)) return;
  std::error_code ignored;
  throw Error(fmt::format(
      "there is no data source {} in odbc.ini. Known data sources: {}.{}", enclose(name),
      listed(known),
      fs::is_regular_file(name, ignored) ? " For a file, use --db." : did_you_mean(name, known)));
}

const Engine& engine_of(const Settings& settings) {
  const std::string driver = settings.get({"Driver"});
  if (driver.empty()) throw UsageError("the connection names no Driver");
  const std::string library = driver_library(driver);
  const Engine& engine =
      engine_of_driver(fs::path(library.empty() ? driver : library).filename().string());
  if (!library.empty() || has_text(driver, ".so")) return engine;
  const std::string advice =
      engine.package.empty() ? "" : fmt::format(" Debian's package for it is {}.", engine.package);
  throw Error(fmt::format("the ODBC driver {} is not installed.{} Installed drivers: {}.",
                          enclose(driver), advice, listed(known_drivers())));
}

void check_database_file(const Engine& engine, const Settings& settings) {
  if (!is_in_a_file(engine)) return;
  const std::string path = settings.get({"Database", "DBQ"});
  if (path.empty()) throw UsageError("the connection names no database file");
  if (!path.starts_with("file:")) file_settings(path);
}

}  // namespace

std::string source_name(const SourceRequest& request) {
  if (!request.name.empty()) return request.name;
  if (!request.file.empty()) return fs::path(request.file).stem();
  const Settings settings = settings_of(request);
  if (!is_connection_string(request.dsn)) return request.dsn;
  std::string database = settings.get({"Database", "DBQ", "DB", "DSN"});
  if (database.empty()) throw UsageError("the connection string has no Database; give --name");
  const bool path =
      contains(database, '/') || is_in_a_file(engine_of_driver(settings.get({"Driver"})));
  return path ? fs::path(database.substr(0, database.find('?'))).stem().string() : database;
}

std::string database_file(const SourceRequest& request) {
  if (!request.file.empty()) return request.file;
  const Settings settings = settings_of_dsn(request.dsn);
  const std::string path = settings.get({"Database", "DBQ"});
  return is_in_a_file(engine_of_driver(settings.get({"Driver"}))) ? path : "";
}

Address resolve(const SourceRequest& request) {
  Address address{source_name(request), settings_of(request)};
  check_data_source(address.settings);
  address.engine = &engine_of(address.settings);
  check_database_file(*address.engine, address.settings);
  if (!request.dialect.empty()) address.engine = &engine_named(request.dialect);
  if (!request.file.empty()) return address;
  if (!request.user.empty()) {
    for (const char* synonym : {"User", "Username"}) address.settings.remove(synonym);
    address.settings.set("UID", request.user);
  }
  if (request.password) {
    address.settings.remove("Password");
    address.settings.set("PWD", *request.password);
  }
  return address;
}

}  // namespace cw::db
