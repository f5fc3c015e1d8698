// A server over time: signals, slow clients, restarts of the database and edits to knowledge.
#include <sys/stat.h>

#include <catch2/catch.hpp>
#include <thread>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

constexpr const char* author_row = "/db/author/id=1";

// A client that has begun to read `bulk` and then reads no more.
class StalledClient {
 public:
  explicit StalledClient(const WebServer& server)
      : client_({.words = curl() + Words{server.url("/db/bulk/")}, .out_to = pipe_.path()}) {
    pipe_.read_until("xxx");
  }

  bool gets_the_rest() {
    pipe_.read_to_end();
    return client_.wait().status == 0;
  }

 private:
  Stream pipe_{Stream::Kind::pipe};
  Process client_;
};

bool comes_to_say(const WebServer& server, const std::string& target, const std::string& part) {
  return eventually([&] { return has_text(server.get(target).body, part); });
}

std::string note(const std::string& text) {
  return with_prefixes("<author/id=1> ex:note '" + text + "' .\n");
}

}  // namespace

TEST_CASE("SIGTERM and SIGINT end the server cleanly") {
  const Database database(each_engine());
  database.execute(library_sql());
  WebServer server(database);
  CHECK(server.status_of(author_row) == 200);
  server.process().signal(GENERATE(SIGTERM, SIGINT));
  const auto outcome = server.process().wait();
  CHECK(outcome.status == 0);
  CHECK(outcome.out == "");
}

TEST_CASE("a stalled client neither blocks others nor keeps the server from ending") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  WebServer server(database, {"--stall-timeout=600"});
  StalledClient client(server);
  CHECK(server.status_of("/db/bulk/id=1") == 200);
  server.process().signal(SIGTERM);
  CHECK(server.process().wait().status == 0);
  CHECK_FALSE(client.gets_the_rest());
}

TEST_CASE("a stalled client loses its stream and the database's locks") {
  const Database database(each_engine());
  database.execute(bulk_sql(database.engine()));
  const WebServer server(database, {"--stall-timeout=1"});
  StalledClient client(server);
  CHECK_NOTHROW(database.execute("ALTER TABLE bulk ADD COLUMN more INTEGER;"));
  CHECK(server.logs("/db/bulk/"));
  CHECK_FALSE(client.gets_the_rest());
  CHECK(server.status_of("/db/bulk/id=1") == 200);
}

TEST_CASE("a client that hangs up frees the database, and one that pauses gets everything") {
  const Database database(each_engine());
  database.execute(bulk_sql(database.engine()));
  const WebServer server(database, {"--stall-timeout=600"});
  CHECK(StalledClient(server).gets_the_rest());
  { const StalledClient leaving(server); }
  CHECK_NOTHROW(database.execute("ALTER TABLE bulk ADD COLUMN more INTEGER;"));
  CHECK(server.status_of("/db/bulk/id=1") == 200);
}

TEST_CASE("the stall limit is on a pause, not on the whole transfer") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  const WebServer server(database, {"--stall-timeout=4"});
  const auto response = server.get("/db/bulk/", {"--limit-rate", "7M"});
  CHECK(response.complete);
  CHECK(occurrences(response.body, "\"xxx") == bulk_rows);
}

TEST_CASE("a table's reader may take longer than the deadline") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  const WebServer server(database, {"--timeout=3", "--stall-timeout=600"});
  StalledClient client(server);
  std::this_thread::sleep_for(std::chrono::seconds(4));
  CHECK(client.gets_the_rest());
}

TEST_CASE("a crowd of clients shares at most 16 connections") {
  const Database database(Engine::postgresql);
  database.execute(
      "CREATE VIEW slow AS SELECT pg_sleep(0.3)::text AS nap;"
      "ALTER DATABASE db CONNECTION LIMIT 16;");
  const WebServer server(database);
  Words call =
      curl() + Words{"--parallel", "--parallel-immediate", "--write-out", "%{http_code}\n"};
  constexpr size_t clients = 40;
  for (size_t n = 0; n < clients; ++n) {
    call = call + Words{"--output", "/dev/null", server.url("/db/slow/")};
  }
  CHECK(occurrences(output_of({.words = call}), "200\n") == clients);
}

TEST_CASE("the server outlasts a restart of the database and never tells its password") {
  const Database database(each_server_engine());
  auto& engine = DatabaseServer::of(database.engine());
  database.execute(library_sql());
  const WebServer server(database);
  REQUIRE(server.status_of(author_row) == 200);

  engine.stop();
  engine.start();
  CHECK(server.status_of(author_row) == 200);

  engine.stop();
  const auto health = server.get("/health");
  const auto answer = server.get(author_row);
  CHECK(health.status == 503);
  CHECK(answer.status == 503);
  CHECK(server.status_of("/db/schema") == 200);

  engine.start();
  CHECK(server.status_of(author_row) == 200);
  CHECK(server.status_of("/health") == 200);
  CHECK_THAT(health.body + answer.body + server.get("/").body + server.log(),
             !Catch::Contains(engine.password()));
}

TEST_CASE("SIGHUP translates the schema again") {
  const Database database(each_engine());
  database.execute(library_sql());
  WebServer server(database, {"--fixed-schema"});
  REQUIRE(server.status_of(author_row) == 200);
  database.execute(
      "CREATE TABLE shelf (id INTEGER PRIMARY KEY); INSERT INTO shelf VALUES (1);"
      "ALTER TABLE author ADD COLUMN town VARCHAR(9) DEFAULT 'Lund';");
  CHECK(server.status_of("/db/shelf/id=1") == 404);
  server.process().signal(SIGHUP);
  CHECK(comes_to_say(server, "/db/schema", "shelf"));
  CHECK(server.status_of("/db/shelf/id=1") == 200);
  check_mentions(server.get(author_row).body, {"Lund"});
}

TEST_CASE("SIGHUP during the start does not end the server") {
  const Database database(Engine::sqlite);
  database.folder().write("db.ak.ttl", "");
  // The start waits at this file until the test has written it.
  const std::filesystem::path knowledge = database.folder() / "slow.ttl";
  REQUIRE(mkfifo(knowledge.c_str(), 0600) == 0);
  Process server(database.command({"--ak=slow.ttl", "serve", "--port=0"}));
  REQUIRE(eventually([&] { return has_text(server.err(), "loading"); }));
  server.signal(SIGHUP);
  output_of({.words = {"sh", "-c", "echo > slow.ttl"}, .directory = database.folder().path()});
  CHECK(eventually([&] { return has_text(server.err(), "serving"); }));
}

TEST_CASE("a port that is taken is an error") {
  const Database database(Engine::sqlite);
  const WebServer first(database);
  const auto origin = first.url("");
  const auto port = origin.substr(origin.rfind(':') + 1);
  check_failure(database.run({"serve", "--port", port}), 1, {port, "in use"});
}

TEST_CASE("a running server takes up attachments, edits and detachments") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  const auto& folder = database.folder();
  const WebServer server(database);

  folder.write("notes.ttl", note("first"));
  database.output_of({"attach", "notes.ttl"});
  CHECK(comes_to_say(server, author_row, "first"));

  folder.write("notes.ttl", note("again"));  // of the same size, and within the same second
  CHECK(comes_to_say(server, author_row, "again"));

  // Many editors save by renaming a new file over the old.
  folder.write("part.ttl", note("imported"));
  rename(folder.write("notes.new", with_prefixes("[] owl:imports <part.ttl> .")),
         folder / "notes.ttl");
  CHECK(comes_to_say(server, author_row, "imported"));
  folder.write("part.ttl", note("edited part"));
  CHECK(comes_to_say(server, author_row, "edited part"));

  database.output_of({"detach", "notes.ttl"});
  CHECK(eventually([&] { return !has_text(server.get(author_row).body, "edited part"); }));
  CHECK(server.status_of(author_row) == 200);
}

TEST_CASE("a key declared while serving names rows") {
  const Database database(Engine::sqlite);
  database.execute("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (1);");
  const WebServer server(database);
  CHECK(server.status_of("/db/t/n=1") == 404);
  database.folder().write("db.ak.ttl", with_prefixes(":t cw:primaryKey 'n' ."));
  CHECK(eventually([&] { return server.status_of("/db/t/n=1") == 200; }));
}

TEST_CASE("after a broken edit the server says why and keeps the last good view") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  database.folder().write("notes.ttl", note("good"));
  const WebServer server(database, {"--ak", "notes.ttl"});

  database.folder().write("notes.ttl", note("half") + "this is not Turtle .\n");
  CHECK(server.logs("notes.ttl:2"));
  CHECK_THAT(server.get(author_row).body, Catch::Contains("good") && !Catch::Contains("half"));

  database.folder().write("notes.ttl", note("mended"));
  CHECK(comes_to_say(server, author_row, "mended"));
}

}  // namespace cw::test
