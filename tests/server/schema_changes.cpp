// A server whose tables change, and how gently it looks for that.
#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/wait.hpp"
#include "wrapper/http/reloading/pace.hpp"

namespace cw::test {
namespace {

constexpr const char* pet_sql =
    "CREATE TABLE pet (id INTEGER PRIMARY KEY, name VARCHAR(9), age INTEGER);"
    "INSERT INTO pet VALUES (1, 'Rex', 3);";

bool pet_comes_to_have(const WebServer& server, const std::string& part) {
  return eventually([&] { return has_text(server.get("/db/pet/id=1").body, part); });
}

}  // namespace

TEST_CASE("schema: the very next request does without a dropped column, and an added one shows") {
  const Database database(each_engine());
  database.execute(pet_sql);
  const WebServer server(database);
  for (int n = 0; n < 3; ++n) check_mentions(server.get("/db/pet/id=1").body, {"pet.age"});

  database.execute("ALTER TABLE pet DROP COLUMN age;");
  const Response after = server.get("/db/pet/id=1");
  CHECK(after.status == 200);
  CHECK_THAT(after.body, Catch::Contains("Rex") && !Catch::Contains("pet.age"));

  database.execute("ALTER TABLE pet ADD COLUMN town VARCHAR(9) DEFAULT 'Lund';");
  CHECK(pet_comes_to_have(server, "Lund"));

  database.execute("DROP TABLE pet;");
  CHECK(server.status_of("/db/pet/id=1") == 404);
}

TEST_CASE("schema: a hidden column that is renamed stays hidden, and the knowledge still reloads") {
  const Database database(Engine::sqlite);
  database.execute(pet_sql);
  const WebServer server(database, {"--exclude", "pet.name"});
  database.execute("ALTER TABLE pet RENAME COLUMN name TO title;");
  CHECK(server.logs("keeping the last good view"));

  database.folder().write("db.ak.ttl", with_prefixes("<pet/id=1> ex:note 'noted' ."));
  CHECK(pet_comes_to_have(server, "noted"));
  CHECK_FALSE(has_text(server.get("/db/pet/id=1").body, "Rex"));
  check_mentions(server.get("/health").body, {"last good"});

  database.execute("ALTER TABLE pet RENAME COLUMN title TO name;");
  CHECK(eventually([&] { return has_text(server.get("/health").body, "current"); }));
}

TEST_CASE("schema: a database that hangs holds up neither the knowledge nor the end") {
  const Database database(Engine::mariadb);
  const DatabaseServer& engine = DatabaseServer::of(Engine::mariadb);
  database.execute(pet_sql);
  WebServer server(database);
  engine.signal(SIGSTOP);
  server.process().signal(SIGHUP);
  database.folder().write("db.ak.ttl", with_prefixes("ex:it ex:note 'noted' ."));
  const bool reloaded = server.logs("reloaded the knowledge");
  server.process().signal(SIGTERM);
  const bool ended = eventually([&] { return !server.process().running(); });
  engine.signal(SIGCONT);
  CHECK(reloaded);
  REQUIRE(ended);
  CHECK(server.process().wait().status == 0);
}

TEST_CASE("schema: looks are as rare as they are dear, and cease when nobody asks") {
  using namespace std::chrono_literals;
  const http::Pace::Clock::time_point start;
  http::Pace pace(start);
  CHECK_FALSE(pace.is_due(start + 900ms));
  CHECK(pace.is_due(start + 1s));

  pace.note_look(start, 200ms);
  CHECK(pace.is_due(start + 1s));
  pace.note_look(start, 300ms);
  CHECK_FALSE(pace.is_due(start + 19s));
  CHECK(pace.is_due(start + 20s));
  CHECK_FALSE(pace.has_rested(start + 1s));
  CHECK(pace.has_rested(start + 2s));

  CHECK(pace.is_idle(start + 31s));
  pace.note_use(start + 31s);
  CHECK_FALSE(pace.is_idle(start + 32s));
}

}  // namespace cw::test
