// The database dies, hangs, is locked or changes its tables while clients keep asking.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <fstream>
#include <future>
#include <iterator>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "drivers/odbc/connection.hpp"
#include "tests/faults/support/injector.hpp"
#include "tests/faults/support/stores.hpp"
#include "tests/faults/support/traffic.hpp"
#include "tests/support/server/client.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

constexpr size_t few_clients = 8;
constexpr const char* first_name = "SELECT ?name { <t/id=1> t:name ?name }";

// Every process of the test's database server: PostgreSQL has one for each connection.
class ServerProcesses {
 public:
  explicit ServerProcesses(const Database& database)
      : server_(DatabaseServer::of(database.engine())) {
    if (database.engine() == Engine::postgresql)
      parent_ = std::stoi(database.execute("SELECT pg_read_file('postmaster.pid');"));
  }
  ServerProcesses(const ServerProcesses&) = delete;
  ServerProcesses& operator=(const ServerProcesses&) = delete;
  ~ServerProcesses() { signal(SIGCONT); }

  void signal(int number) const {
    server_.signal(SIGSTOP);  // so that it starts no more
    for (const pid_t child : children()) kill(child, number);
    server_.signal(number);
  }

  void kill_all() {
    signal(SIGKILL);
    parent_ = 0;
    server_.stop();
  }

 private:
  std::vector<pid_t> children() const {
    std::ifstream list(fmt::format("/proc/{0}/task/{0}/children", parent_));
    return {std::istream_iterator<pid_t>(list), {}};
  }

  DatabaseServer& server_;
  pid_t parent_ = 0;
};

// PostgreSQL won't start until the last of its killed processes has gone.
bool starts_again(DatabaseServer& server) {
  try {
    server.start();
    return true;
  } catch (const Error&) {
    server.stop();
    return false;
  }
}

void check_recovered(const Traffic& traffic) {
  CHECK(traffic.goes_well());
  CHECK(traffic.wrong() == "");
}

void check_ends_cleanly(WebServer& server) {
  server.process().signal(SIGTERM);
  CHECK(server.process().wait().status == 0);
}

}  // namespace

TEST_CASE("the server recovers when the database is killed and restarted under load") {
  const Database database(each_server_engine());
  const Command serving = prepare_for_traffic(database);
  // The tests' servers write lazily, and a kill would cost them the rows.
  DatabaseServer& engine = DatabaseServer::of(database.engine());
  engine.stop();
  engine.start();
  WebServer server(serving);
  {
    const Traffic traffic(server, few_clients);
    REQUIRE(traffic.goes_well());
    ServerProcesses(database).kill_all();
    CHECK(eventually([&] { return traffic.refused() > 5 * few_clients; }));
    CHECK(server.status_of("/health") == 503);
    CHECK(server.status_of("/db/schema") == 200);
    REQUIRE(eventually([&] { return starts_again(engine); }));
    check_recovered(traffic);
  }
  check_ends_cleanly(server);
}

TEST_CASE("a request to a database that hangs ends soon after its deadline") {
  const Database database(each_server_engine());
  WebServer server(prepare_for_traffic(database, {"--timeout=2"}));
  const ServerProcesses processes(database);
  {
    // It hangs at every stage of one request or another.
    const Traffic traffic(server, few_clients);
    REQUIRE(traffic.goes_well());
    processes.signal(SIGSTOP);
    auto health = std::async([&] { return HttpClient(server).get("/health").status; });
    auto row = std::async([&] { return HttpClient(server).get("/db/t/id=1"); });
    auto table = std::async([&] { return HttpClient(server).get("/db/t/"); });
    for (const Response& response : {post_query(server, first_name), row.get(), table.get()}) {
      CHECK(response.status == 503);
      check_mentions(response.body, {"--timeout"});
    }
    CHECK(health.get() == 503);
    CHECK(answer_to(server, "ASK { FILTER(1 < 2) }").boolean == true);
    CHECK(eventually([&] { return traffic.refused() > 0; }));
    processes.signal(SIGCONT);
    check_recovered(traffic);
  }
  check_ends_cleanly(server);
}

TEST_CASE("requests wait for a locked SQLite file, are refused if that lasts, and then go on") {
  const Database database(Engine::sqlite);
  WebServer server(prepare_for_traffic(database));
  {
    const Traffic traffic(server, few_clients);
    const db::Connection writer(database.address() + ";Timeout=30000");
    for (int brief = 0; brief < 3; ++brief) {
      REQUIRE(traffic.goes_well());
      for (const char* statement : {"BEGIN EXCLUSIVE", "UPDATE t SET name = 'half'", "ROLLBACK"})
        writer.execute(statement);
    }
    CHECK(traffic.refused() == 0);

    writer.execute("BEGIN EXCLUSIVE");
    auto dump = std::async([&] { return database.run({"dump"}); });
    CHECK(server.status_of("/db/t/id=1") == 503);
    CHECK(server.logs("locked"));
    check_failure(dump.get(), 1, {"locked", "\"db\""});
    writer.execute("ROLLBACK");
    check_recovered(traffic);
  }
  check_ends_cleanly(server);
}

TEST_CASE("the server takes up a column that is added, and one that is dropped, under load") {
  const Database database(each_engine());
  WebServer server(prepare_for_traffic(database));
  // Answers about `t` and the labels stay as they are.
  const auto says = [&](const std::string& expected) {
    const Response response =
        post_query(server, "SELECT ?c { <box/id=1> <box#colour> ?c }", "text/csv");
    if (response.status == 200) CHECK(is_one_of(response.body, {"c\r\n", "c\r\nred\r\n"}));
    CHECK(contains(std::array{200, 503}, response.status));
    return response.body == expected;
  };
  {
    const Traffic traffic(server, few_clients);
    REQUIRE(traffic.goes_well());
    database.execute("ALTER TABLE box ADD COLUMN colour VARCHAR(9) DEFAULT 'red';");
    CHECK(eventually([&] { return says("c\r\nred\r\n"); }));
    for (int again = 0; again < 3; ++again) CHECK(says("c\r\nred\r\n"));  // its plan is now kept
    check_mentions(server.get("/db/box/id=1").body, {"red"});

    database.execute("ALTER TABLE box DROP COLUMN colour;");
    CHECK_FALSE(says("c\r\nred\r\n"));
    CHECK(eventually([&] { return says("c\r\n"); }));
    CHECK(server.status_of("/db/box/id=1") == 200);
    CHECK_FALSE(has_text(server.get("/db/schema").body, "colour"));
    check_recovered(traffic);
  }
  check_ends_cleanly(server);
}

TEST_CASE("the server recovers from a store that is killed in its commit") {
  const SecondStore store(Engine::sqlite);
  const WebServer server(store.database());
  const std::string dogs = "SELECT ?d { ?d a <http://example.org/Dog> }";
  const std::string before = post_query(server, dogs).body;
  const std::filesystem::path file = store.database().folder() / "db.db";
  const std::string bytes = read_file(file);
  Injector injector;
  for (size_t call = 1; read_file(file) == bytes; call += 4) {
    injector.arm(Fault::disk_kill, call);
    REQUIRE(injector.run(store.command()).status == 128 + SIGKILL);
  }
  CHECK(eventually([&] { return post_query(server, dogs).body == before; }));
}

TEST_CASE("another program's unfinished commit is left alone, and the message says what to do") {
  const Database database(Engine::sqlite);
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1);");
  const WebServer server(database);
  // With so small a cache, the shell writes to the file before it dies.
  run({.words = database.shell(),
       .input = "PRAGMA cache_size = 1; BEGIN; INSERT INTO t SELECT n + 1 FROM " +
                numbers(Engine::sqlite, 50'000) + ";\n.shell kill -9 $PPID\n"});
  const std::string bytes = read_file(database.folder() / "db.db");
  CHECK(server.status_of("/db/t/id=1") == 503);
  check_failure(database.run({"dump"}), 1, {"db.db-journal", "sqlite3"});
  CHECK((read_file(database.folder() / "db.db") == bytes));
  database.execute("SELECT * FROM t;");
  CHECK(server.status_of("/db/t/id=1") == 200);
}

}  // namespace cw::test
