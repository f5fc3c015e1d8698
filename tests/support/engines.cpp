#include "tests/support/engines.hpp"

#include <fmt/core.h>

#include <random>

#include "drivers/base/error.hpp"
#include "drivers/base/hash.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

constexpr const char* postgresql_user = "nobody";

// Debian keeps the server's programs off the PATH, in a folder for each version.
std::string postgresql_program(const std::string& name) {
  std::error_code absent;
  for (const auto& version : std::filesystem::directory_iterator("/usr/lib/postgresql", absent)) {
    if (exists(version.path() / "bin/initdb")) return version.path() / "bin" / name;
  }
  return name;
}

std::string random_password() {
  std::random_device random;
  return fmt::format("pw{:08x}{:08x}", random(), random());
}

}  // namespace

std::string name_of(Engine engine) {
  constexpr std::array names{"sqlite", "postgresql", "mariadb"};
  return names.at(static_cast<size_t>(engine));
}

std::vector<Engine> engines_for(const std::string& test, const std::vector<Engine>& engines) {
  if (number_from_environment("CROSS_WRAP_ONE_ENGINE", 0) == 0) return engines;
  const size_t turn = stable_hash(test) + number_from_environment("CROSS_WRAP_SEED", 1);
  return {engines.at(turn % engines.size())};
}

DatabaseServer& DatabaseServer::of(Engine engine) {
  if (engine == Engine::sqlite) throw Error("SQLite has no server");
  if (engine == Engine::postgresql) {
    static DatabaseServer postgresql(engine);
    return postgresql;
  }
  static DatabaseServer mariadb(engine);
  return mariadb;
}

// The administrator comes in by a socket in the private folder. The port asks for the password.
DatabaseServer::DatabaseServer(Engine engine) : engine_(engine), password_(random_password()) {
  const auto install = install_command();
  give_if_root(folder_.path(), install.user_if_root);
  output_of(install);
  port_ = free_port();
  start();
  output_of({.words = shell(""), .input = accounts_sql()});
}

void DatabaseServer::start() {
  if (process_) return;
  auto& process = process_.emplace(server_command());
  const auto answers = [&] { return run({.words = shell(""), .input = "SELECT 1;"}).status == 0; };
  if (!eventually([&] { return !process.running() || answers(); }) || !process.running()) {
    throw Error(name_of(engine_) + " did not start:\n" + process.err());
  }
}

Words DatabaseServer::shell(const std::string& database) const {
  if (engine_ == Engine::postgresql) {
    return {postgresql_program("psql"), "-XqAt", "--set=ON_ERROR_STOP=1",
            fmt::format("host={} port={} user=admin client_encoding=UTF8 dbname={}",
                        folder_.path().string(), port_, database.empty() ? "postgres" : database)};
  }
  // Scripts are read as standard SQL. The program meets the server's default mode.
  return {"mariadb",
          "--no-defaults",
          "--user=root",
          "--socket=" + (folder_ / "socket").string(),
          "--batch",
          "--skip-column-names",
          "--default-character-set=utf8mb4",
          "--init-command=SET sql_mode='ANSI,NO_BACKSLASH_ESCAPES'",
          "--database=" + (database.empty() ? "mysql" : database)};
}

Command DatabaseServer::install_command() const {
  const std::string data = folder_ / "data";
  if (engine_ == Engine::postgresql) {
    return {.words = {postgresql_program("initdb"), "--no-sync", "--no-locale", "--encoding=UTF8",
                      "--username=admin", "--auth-local=trust", "--auth-host=md5", data},
            .directory = folder_.path(),
            .user_if_root = postgresql_user};
  }
  return {.words = {"mariadb-install-db", "--no-defaults", "--datadir=" + data, "--skip-test-db",
                    "--auth-root-authentication-method=normal", "--skip-name-resolve",
                    "--innodb-log-file-size=32M", "--tmpdir=" + folder_.path().string()}};
}

Command DatabaseServer::server_command() const {
  const std::string data = folder_ / "data";
  const std::string port = "--port=" + std::to_string(port_);
  if (engine_ == Engine::postgresql) {
    // A zone with an odd offset shows up any value that is read as local time. Scans start at
    // the first row, and not where an earlier one stopped, so a test knows which rows come late.
    return {.words = {postgresql_program("postgres"), "-D", data, "-k", folder_.path(), port,
                      "--listen_addresses=127.0.0.1", "--fsync=off", "--full_page_writes=off",
                      "--synchronous_commit=off", "--autovacuum=off", "--timezone=Asia/Kolkata",
                      "--synchronize_seqscans=off"},
            .directory = folder_.path(),
            .user_if_root = postgresql_user,
            .stop_signal = SIGINT};
  }
  // The server wants --user=root to run as root, and ignores it otherwise.
  return {
      .words = {"/usr/sbin/mariadbd", "--no-defaults", "--user=root", "--datadir=" + data, port,
                "--socket=" + (folder_ / "socket").string(), "--tmpdir=" + folder_.path().string(),
                "--bind-address=127.0.0.1", "--skip-name-resolve", "--character-set-server=utf8mb4",
                "--default-time-zone=+00:00", "--innodb-log-file-size=32M",
                "--innodb-flush-log-at-trx-commit=0", "--innodb-doublewrite=0",
                "--innodb-flush-method=nosync", "--debug-no-sync"},
      .stop_signal = SIGTERM};
}

std::string DatabaseServer::accounts_sql() const {
  if (engine_ == Engine::postgresql) {
    return fmt::format(
        "CREATE USER {0} PASSWORD '{2}' IN ROLE pg_read_all_data, pg_write_all_data;"
        "CREATE USER {1} PASSWORD '{2}';",
        main_account, guest_account, password_);
  }
  return fmt::format(
      "DELETE FROM global_priv WHERE host <> 'localhost'; FLUSH PRIVILEGES;"
      "CREATE USER {0} IDENTIFIED BY '{2}', {1} IDENTIFIED BY '{2}';"
      "GRANT SELECT, INSERT, UPDATE, DELETE, EXECUTE, SHOW VIEW ON *.* TO {0};",
      main_account, guest_account, password_);
}

}  // namespace cw::test
