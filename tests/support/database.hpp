// A new, empty database on any engine, and the program run over it.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "tests/support/engines.hpp"
#include "tests/support/system/process.hpp"

namespace Catch {
class ScopedMessage;
}

namespace cw::test {

// Each of these makes the test that calls it run once for each engine.
Engine each_of(const std::vector<Engine>& engines);
Engine each_engine();
Engine each_server_engine();

// The program with these arguments, in `folder`, which is also its home. An odbc.ini there gives
// its data sources.
Command program(const TempDir& folder, const Words& arguments);

// A later Database of the same name on the same server replaces this one.
class Database {
 public:
  explicit Database(Engine engine, std::string name = "db");
  ~Database();

  // Runs a script through the engine's own shell, and gives the rows it printed.
  std::string execute(const std::string& sql) const;
  Words shell() const;

  Engine engine() const { return engine_; }
  const TempDir& folder() const { return folder_; }  // where the program runs
  std::string base() const { return "http://localhost:2020/" + name_ + "/"; }

  std::string address() const;  // a connection string without user and password
  Words source() const;         // the options that name it to the program
  void use_account(const std::string& account) { account_ = account; }

  // The program, with `source()` before these arguments.
  Command command(const Words& arguments) const;
  Outcome run(const Words& arguments) const;
  std::string output_of(const Words& arguments) const;  // throws unless it succeeds

 private:
  std::filesystem::path file() const { return folder_ / (name_ + ".db"); }

  Engine engine_;
  std::string name_;
  std::string account_ = main_account;
  TempDir folder_;
  std::unique_ptr<Catch::ScopedMessage> note_;  // names the engine beside any failure
};

// The script of the library sample, for a Database named "library".
std::string library_sql();
// The engine's port of Chinook, from the folder that has them.
std::string chinook_sql(const std::filesystem::path& folder, Engine engine);

// A table to select from, whose column `n` runs from 1 to `count`.
std::string numbers(Engine engine, size_t count);

// A script for `bulk (id, filler)`, too large for the buffers between a writer and a reader that
// has stopped.
std::string bulk_sql(Engine engine);
constexpr size_t bulk_rows = 45'000;

// A script for the view `late` over `bulk`, which evaluates `expression` only at row 30,000.
std::string late_view_sql(const std::string& expression);

}  // namespace cw::test
