// The throwaway servers: what the other tests assume of them.
#include <catch2/catch.hpp>

#include "tests/support/database.hpp"

namespace cw::test {

TEST_CASE("a database starts empty, and its rows survive a restart of the server") {
  const auto engine = each_server_engine();
  Database(engine).execute("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (0);");
  const Database database(engine);
  database.execute("CREATE TABLE t AS SELECT n FROM " + numbers(engine, 3) + ";");
  DatabaseServer::of(engine).stop();
  CHECK_THROWS(database.execute("SELECT 1;"));
  DatabaseServer::of(engine).start();
  CHECK(database.execute("SELECT count(*) FROM t;") == "3\n");
}

}  // namespace cw::test
