#include "drivers/dialects/engines.hpp"

#include <cstdlib>

#include "drivers/base/text.hpp"
#include "drivers/dialects/generic/generic.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db {

std::span<const Engine> engines() {
  static const std::vector<Engine> all{
      {"sqlite", {"sqlite"}, "libsqliteodbc", &sqlite::dialect()},
      {"postgresql", {"postgres", "psqlodbc"}, "odbc-postgresql", &postgresql::dialect()},
      {"mariadb", {"maria", "mysql", "maodbc", "myodbc"}, "odbc-mariadb", &mariadb::dialect()},
      {"access", {"mdbtools", "mdbodbc"}, "odbc-mdbtools", &generic::access_dialect()},
      {"generic", {}, "", &generic::dialect()},
  };
  return all;
}

// Without this, PostgreSQL's driver calls setlocale at each connection, which no two threads may.
void prepare_drivers() {
  setenv("PGCLIENTENCODING", "UTF8", 1);  // NOLINT(concurrency-mt-unsafe)
}

const Engine& engine_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Engine& engine : engines()) {
    if (engine.name == name) return engine;
    names.emplace_back(engine.name);
  }
  throw UsageError("there is no dialect " + enclose(name) + "; choose from " + join(names, ", "));
}

const Engine& engine_of_driver(std::string_view driver_or_library) {
  const std::string text = lower(driver_or_library);
  for (const Engine& engine : engines()) {
    for (const std::string_view mark : engine.marks) {
      if (has_text(text, mark)) return engine;
    }
  }
  return engines().back();
}

}  // namespace cw::db
