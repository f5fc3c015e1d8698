#include "drivers/diagnosis/installation.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <odbcinst.h>
#include <sqlext.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <filesystem>

#include "drivers/base/text.hpp"
#include "drivers/dialects/engines.hpp"
#include "drivers/odbc/listing.hpp"

// Where unixODBC looks, as `odbcinst -j` asks it. Its installed headers hide these.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
BOOL _odbcinst_UserINI(char* path, BOOL must_exist);
BOOL _odbcinst_SystemINI(char* path, BOOL must_exist);
char* odbcinst_system_file_path(char* buffer);
char* odbcinst_system_file_name(char* buffer);
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace cw::db {
namespace {

namespace fs = std::filesystem;
using Level = Finding::Level;
using PathBuffer = std::array<char, size_t{4} * PATH_MAX>;

std::string drivers_file() {
  PathBuffer folder{};
  PathBuffer name{};
  return fs::path(odbcinst_system_file_path(folder.data())) /
         odbcinst_system_file_name(name.data());
}

std::string sources_file(decltype(&_odbcinst_UserINI) find) {
  PathBuffer path{};
  find(path.data(), 0);
  return path.data();
}

// unixODBC takes a file that it can't read for an empty one.
Listing listing_of(const std::string& what, const std::string& file) {
  Listing listing{what + ", in " + file};
  if (access(file.c_str(), R_OK) != 0 && errno != ENOENT) {
    listing.findings.push_back({Level::problem, system_error("cannot read it", errno).what(),
                                "Let this user read the file and enter its folder."});
  }
  return listing;
}

// A library with no folder is looked for in odbc/ beside unixODBC's own, and then as any other.
std::string library_path(const std::string& library) {
  Dl_info manager{};
  if (contains(library, '/') || dladdr(reinterpret_cast<void*>(&SQLDrivers), &manager) == 0)
    return library;
  const fs::path path = fs::path(manager.dli_fname).parent_path() / "odbc" / library;
  std::error_code ignored;
  return fs::exists(path, ignored) ? path.string() : library;
}

// Why it can't be used, if so. It stays loaded, since not every driver survives being unloaded.
std::string fault_of_library(const std::string& path) {
  void* library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  // NOLINTNEXTLINE(concurrency-mt-unsafe): glibc keeps the text for each thread
  if (library == nullptr) return dlerror();
  for (const char* entry : {"SQLDriverConnect", "SQLDriverConnectW"}) {
    if (dlsym(library, entry) != nullptr) return {};
  }
  return path + " is not an ODBC driver";
}

const Engine& engine_of_entry(const std::string& driver) {
  return engine_of_driver(driver + " " + fs::path(driver_library(driver)).filename().string());
}

// Debian's package registers a driver for SQLite 2, and no longer has its library.
bool is_for_old_sqlite(const std::string& driver) {
  return fs::path(driver_library(driver)).filename() == "libsqliteodbc.so";
}

Listing examine_drivers() {
  Listing listing = listing_of("Drivers", drivers_file());
  const std::vector<std::string> drivers = known_drivers();
  for (const std::string& driver : drivers) {
    Finding& found = listing.findings.emplace_back(examine_driver(driver));
    if (found.level != Level::fine && is_for_old_sqlite(driver))
      found = {Level::absent, driver + ": for SQLite 2, which is not needed"};
  }
  if (drivers.empty()) listing.findings.push_back({Level::problem, "there is no driver"});
  for (const Engine& engine : engines()) {
    const auto is_its = [&](const std::string& name) { return &engine_of_entry(name) == &engine; };
    if (engine.package.empty() || std::ranges::any_of(drivers, is_its)) continue;
    listing.findings.push_back(
        {Level::absent, fmt::format("for {}, install Debian's {}", engine.name, engine.package)});
  }
  return listing;
}

// Only keys that are known to hold no secret are shown.
Finding examine_data_source(const std::string& name) {
  Settings settings;
  settings.set("DSN", name);
  const std::string driver = settings.get({"Driver"});
  if (driver.empty())
    return {Level::problem, name + ": it names no driver", "Add a line Driver=NAME to it."};
  if (const Finding found = examine_driver(driver); found.level != Level::fine)
    return {found.level, name + ": " + found.fact, found.remedy};
  std::vector<std::string> parts{driver};
  const auto add = [&](const std::string& label, const std::string& value) {
    if (!value.empty()) parts.push_back(label + " " + value.substr(0, value.find_first_of(";?")));
  };
  add("server", settings.get({"Servername", "Server"}));
  add("port", settings.get({"Port"}));
  add("database", settings.get({"Database", "DBQ", "DB"}));
  return {Level::fine, name + ": " + join(parts, ", ")};
}

std::vector<std::string> data_sources_from(SQLUSMALLINT first) {
  std::vector<std::string> names = list_names(&SQLDataSources, first);
  SQLSetConfigMode(ODBC_BOTH_DSN);
  return names;
}

// `seen` has the names of an earlier file, which hide the same names here.
void add_data_sources(Listing& listing, SQLUSMALLINT first, std::vector<std::string>& seen) {
  for (const std::string& name : data_sources_from(first)) {
    if (contains(seen, lower(name))) {
      listing.findings.push_back(
          {Level::warning, name + ": an earlier one has the same name", "Rename one of them."});
    } else {
      listing.findings.push_back(examine_data_source(name));
      seen.push_back(lower(name));
    }
  }
}

}  // namespace

Finding examine_driver(const std::string& driver) {
  const std::string registered = driver_library(driver);
  const std::string_view package = engine_of_entry(driver).package;
  if (registered.empty() && !has_text(driver, ".so")) {
    return {Level::problem,
            fmt::format("{} gives no library for the driver {}", drivers_file(), enclose(driver)),
            (package.empty() ? "Install the driver, or correct its name."
                             : fmt::format("Install Debian's {}, or correct the name.", package))};
  }
  const std::string path = library_path(registered.empty() ? driver : registered);
  const std::string fault = fault_of_library(path);
  if (fault.empty()) return {Level::fine, driver + ": " + path};
  if (is_for_old_sqlite(driver))
    return {Level::problem, driver + ": " + fault, "That is for SQLite 2. Write Driver=SQLite3."};
  return {
      Level::problem, driver + ": " + fault,
      package.empty()
          ? "Install that library from the driver's maker, or correct the line Driver=."
          : fmt::format("Install or reinstall Debian's {}, or correct the line Driver=.", package)};
}

std::vector<Listing> examine_installation() {
  const std::string users = sources_file(&_odbcinst_UserINI);
  const std::string systems = sources_file(&_odbcinst_SystemINI);
  std::vector<Listing> listings{examine_drivers(), listing_of("This user's data sources", users)};
  std::vector<std::string> seen;
  add_data_sources(listings.back(), SQL_FETCH_FIRST_USER, seen);
  if (std::error_code ignored; !fs::equivalent(users, systems, ignored)) {
    add_data_sources(listings.emplace_back(listing_of("The system's data sources", systems)),
                     SQL_FETCH_FIRST_SYSTEM, seen);
  }
  return listings;
}

}  // namespace cw::db
