// The database engines, and throwaway servers for those that need one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "tests/support/system/process.hpp"

namespace cw::test {

enum class Engine : std::uint8_t { sqlite, postgresql, mariadb };

inline constexpr std::array all_engines{Engine::sqlite, Engine::postgresql, Engine::mariadb};

std::string name_of(Engine engine);

// Those of `engines` that a test is to run on: all, or with CROSS_WRAP_ONE_ENGINE=1 one of them.
std::vector<Engine> engines_for(const std::string& test, const std::vector<Engine>& engines);

// The accounts on each server. The first may read and write every table, so that only the program
// keeps itself from writing; the second may do what a test grants it.
constexpr const char* main_account = "tester";
constexpr const char* guest_account = "guest";

// Each process of tests has servers of its own, so one may be stopped while other areas run. They
// start at first use and end with the process, however that ends.
class DatabaseServer {
 public:
  static DatabaseServer& of(Engine engine);
  explicit DatabaseServer(Engine engine);  // one more, for a test that needs several

  void start();  // does nothing if it is running; keeps its port
  void stop() { process_.reset(); }
  void signal(int number) const {
    if (process_) process_->signal(number);
  }
  std::string log() const { return process_ ? process_->err() : ""; }

  int port() const { return port_; }
  const std::string& password() const { return password_; }

  // The engine's shell, as its administrator, printing rows with no headings.
  Words shell(const std::string& database) const;

 private:
  Command install_command() const;
  Command server_command() const;
  std::string accounts_sql() const;

  Engine engine_;
  TempDir folder_;
  int port_ = 0;
  std::string password_;
  std::optional<Process> process_;
};

}  // namespace cw::test
