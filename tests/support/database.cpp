#include "tests/support/database.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <utility>

#include "drivers/base/files.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {

Engine each_of(const std::vector<Engine>& engines) {
  const std::vector<Engine> chosen =
      engines_for(Catch::getResultCapture().getCurrentTestName(), engines);
  return GENERATE_REF(from_range(chosen));
}

Engine each_engine() {
  return each_of({all_engines.begin(), all_engines.end()});
}

Engine each_server_engine() {
  return each_of({Engine::postgresql, Engine::mariadb});
}

Command program(const TempDir& folder, const Words& arguments) {
  // The driver manager creates the file that it is pointed to.
  const auto sources = exists(folder / "odbc.ini") ? folder / "odbc.ini" : "/dev/null";
  return {.words = Words{program_path()} + arguments,
          .directory = folder.path(),
          .environment = {{"HOME", folder.path()}, {"ODBCINI", sources}}};
}

Database::Database(Engine engine, std::string name) : engine_(engine), name_(std::move(name)) {
  note_ = std::make_unique<Catch::ScopedMessage>(
      Catch::MessageBuilder("INFO", CATCH_INTERNAL_LINEINFO, Catch::ResultWas::Info)
      << "on " << name_of(engine));
  if (engine == Engine::sqlite) {
    execute("VACUUM;");
    return;
  }
  auto& server = DatabaseServer::of(engine);
  server.start();
  const auto* force = engine == Engine::postgresql ? "WITH (FORCE)" : "";
  test::output_of(
      {.words = server.shell(""),
       .input = fmt::format(R"(DROP DATABASE IF EXISTS "{0}" {1}; CREATE DATABASE "{0}";)", name_,
                            force)});
}

Database::~Database() = default;

std::string Database::execute(const std::string& sql) const {
  return test::output_of({.words = shell(), .input = sql});
}

Words Database::shell() const {
  if (engine_ != Engine::sqlite) return DatabaseServer::of(engine_).shell(name_);
  return {
      "sqlite3", "-init",          "/dev/null", "-batch", "-bail", "-cmd", "PRAGMA synchronous=OFF",
      "-cmd",    ".timeout 30000", file()};
}

std::string Database::address() const {
  if (engine_ == Engine::sqlite) return "Driver=SQLite3;Database=" + file().string();
  return fmt::format("Driver={};Server=127.0.0.1;Port={};Database={}",
                     engine_ == Engine::postgresql ? "PostgreSQL Unicode" : "MariaDB Unicode",
                     DatabaseServer::of(engine_).port(), name_);
}

Words Database::source() const {
  if (engine_ == Engine::sqlite) return {"--db", file()};
  return {"--dsn", fmt::format("{};UID={};PWD={}", address(), account_,
                               DatabaseServer::of(engine_).password())};
}

Command Database::command(const Words& arguments) const {
  return program(folder_, source() + arguments);
}

Outcome Database::run(const Words& arguments) const {
  return test::run(command(arguments));
}

std::string Database::output_of(const Words& arguments) const {
  return test::output_of(command(arguments));
}

std::string library_sql() {
  return read_file(source_path("samples/library/library.sql"));
}

// Without the lines at its head that make a database of its own.
std::string chinook_sql(const std::filesystem::path& folder, Engine engine) {
  const std::map<Engine, std::string> ports{
      {Engine::sqlite, "Sqlite"}, {Engine::postgresql, "PostgreSql"}, {Engine::mariadb, "MySql"}};
  const auto script = read_file(folder / ("Chinook_" + ports.at(engine) + ".sql"));
  return script.substr(script.find("CREATE TABLE"));
}

std::string numbers(Engine engine, size_t count) {
  if (engine == Engine::postgresql) return fmt::format("generate_series(1, {}) AS s (n)", count);
  if (engine == Engine::mariadb) return fmt::format("(SELECT seq AS n FROM seq_1_to_{}) s", count);
  return fmt::format("(SELECT value AS n FROM generate_series(1, {}))", count);
}

std::string bulk_sql(Engine engine) {
  return fmt::format(
      "CREATE TABLE bulk (id INTEGER PRIMARY KEY, filler TEXT);"
      "INSERT INTO bulk SELECT n, '{}' FROM {};",
      std::string(900, 'x'), numbers(engine, bulk_rows));
}

std::string late_view_sql(const std::string& expression) {
  return fmt::format(
      "CREATE VIEW late AS SELECT id, filler, CASE WHEN id = 30000 THEN {} END AS x FROM bulk;",
      expression);
}

}  // namespace cw::test
