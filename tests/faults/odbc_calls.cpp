// Each ODBC call of a dump, a query, a request and a store fails in turn.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/faults/support/injector.hpp"
#include "tests/faults/support/stores.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/client.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

// The long value is fetched in parts, and makes output go out before the next row is read.
std::string two_tables_sql() {
  return "CREATE TABLE box (id INTEGER PRIMARY KEY);"
         "CREATE TABLE t (id INTEGER PRIMARY KEY, box INTEGER REFERENCES box (id), note TEXT);"
         "INSERT INTO box VALUES (1); INSERT INTO t VALUES (1, 1, '" +
         std::string(40'000, '"') + "'), (2, 1, 'short');";
}

constexpr const char* notes_query = "SELECT ?note ?box { ?s t:note ?note ; t:ref-box ?box }";

// Before there is a connection, there is no source to name.
void require_clear_error(const Outcome& outcome) {
  if (has_text(outcome.err, "unixODBC")) return;
  REQUIRE_THAT(outcome.err, Catch::Contains(injected_reason) && Catch::Contains("\"db\""));
}

void require_marked_if_begun(const std::string& output) {
  REQUIRE((output.empty() || has_text(output, "INCOMPLETE")));
}

void fail_each_call_of(const Database& database, const std::string& sql, const Words& arguments,
                       size_t step = 1) {
  const Fault fault = each_odbc_fault(database.engine());
  database.execute(sql);
  const std::string whole = database.output_of(arguments);
  REQUIRE(has_text(whole, "short"));
  if (fault == Fault::lost_connection) step *= 3;
  Injector injector;
  injector.at_each_call(
      fault,
      [&] {
        const Outcome outcome = injector.run(database.command(arguments));
        if (outcome.status == 0) {
          REQUIRE((outcome.out == whole));
        } else {
          require_clear_error(outcome);
          require_marked_if_begun(outcome.out);
        }
      },
      step);
}

void require_whole_or_refused(const Response& response, const std::string& whole) {
  INFO(response.body.substr(0, 300));
  if (response.status != 200) {
    REQUIRE(response.status == 503);
    REQUIRE(response.header("retry-after") != "");
  } else if (response.complete) {
    REQUIRE((response.body == whole));
  }
}

}  // namespace

TEST_CASE("a dump is whole or says that it is not, whichever ODBC call fails") {
  fail_each_call_of(Database(each_engine()), two_tables_sql(),
                    {"dump", "--jobs=2", "--format=ntriples"});
}

TEST_CASE("a dump in ranges is whole or says that it is not, when one of its readers fails") {
  const Database database(each_of({Engine::sqlite, Engine::postgresql}));
  fail_each_call_of(database,
                    "CREATE TABLE t (id INTEGER PRIMARY KEY, note TEXT);"
                    "INSERT INTO t SELECT n, 'short' FROM " +
                        numbers(database.engine(), 9500) + "; ANALYZE;",
                    {"dump", "--jobs=3", "--view=direct"}, 997);
}

TEST_CASE("a query's answer is whole or says that it is not, whichever ODBC call fails") {
  fail_each_call_of(Database(each_engine()), two_tables_sql(),
                    {"query", "--view=direct", notes_query});
}

TEST_CASE("a request is answered or refused whichever ODBC call fails, and the next is answered") {
  const Database database(each_engine());
  const Fault fault = each_odbc_fault(database.engine());
  database.execute(two_tables_sql());
  Injector injector;
  WebServer server(injector.faulty(database.command({"--view=direct"})));
  HttpClient client(server);
  // A comment would not make it a new query, but the name of a variable does.
  size_t fresh = 0;
  const auto planned_anew = [&] {
    return query_target(replace_all(notes_query, "?s", "?s" + std::to_string(++fresh)));
  };
  const auto always = [](const std::string& target) { return [target] { return target; }; };
  for (const auto& target : std::vector<std::function<std::string()>>{
           planned_anew, always(query_target(notes_query)),
           always(query_target("SELECT * { <t/id=1> t:note ?note }")), always("/db/t/id=1"),
           always("/db/box/id=1"), always("/db/t/")}) {
    CAPTURE(target());
    const Response first = client.get(target());
    REQUIRE(failure_in(first, server) == "");
    const auto require_whole = [&] {
      const Response next = client.get(target());
      REQUIRE(failure_in(next, server) == "");
      REQUIRE((next.body == first.body));
    };
    require_whole();  // from the third time on, the plan is reused
    injector.at_each_call(fault, [&] {
      const Response response = client.get(target());
      injector.disarm();
      require_whole_or_refused(response, first.body);
      require_whole();
      REQUIRE(eventually([&] { return injector.statements() == 0; }));
      REQUIRE(injector.connections() <= 3);  // the server's own checks may take two
    });
  }
  server.process().signal(SIGTERM);
  const Outcome outcome = server.process().wait();
  CHECK(outcome.status == 0);
  CHECK(has_text(outcome.err, injected_reason));
  CHECK(injector.connections() == 0);
}

TEST_CASE("a first store is done or changes no byte, whichever ODBC call fails") {
  const StoredDatabase database(Engine::sqlite);
  database.execute("CREATE TABLE own (id INTEGER PRIMARY KEY); INSERT INTO own VALUES (1);");
  database.folder().write("dogs.ttl", with_prefixes("ex:Dog a owl:Class . ex:rex a ex:Dog ."));
  const std::string before = read_file(database.folder() / "db.db");
  Injector injector;
  injector.at_each_call(Fault::odbc_error, [&] {
    const Outcome outcome = injector.run(database.command({"store", "dogs.ttl"}));
    if (outcome.status == 0) {
      REQUIRE(database.names("SELECT thing_id FROM Dog") == "rex");
      database.folder().write("db.db", before);
    } else {
      require_clear_error(outcome);
      REQUIRE((read_file(database.folder() / "db.db") == before));
    }
  });
}

// It makes a thousand calls or two, most of them to read what is there.
TEST_CASE("a later store is done or changes no triple when an ODBC call fails") {
  const Engine engine = each_engine();
  const bool is_file = engine == Engine::sqlite;
  SecondStore store(engine);
  Injector injector;
  injector.at_each_call(
      is_file ? Fault::odbc_error : Fault::lost_connection,
      [&] {
        const Outcome outcome = injector.run(store.command());
        if (outcome.status != 0) require_clear_error(outcome);
        store.require_all_or_nothing(outcome);
      },
      is_file ? 31 : 127);
}

TEST_CASE("a store that gets no answer to its commit does not claim that nothing changed") {
  SecondStore store(Engine::postgresql);
  Injector injector;
  injector.at_each_call(Fault::lost_commit,
                        [&] { store.require_all_or_nothing(injector.run(store.command())); });
}

}  // namespace cw::test
