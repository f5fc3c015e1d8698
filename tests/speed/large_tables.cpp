// What a dump does only for large tables: ranges side by side, packed rows, and sets of keys.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"

namespace cw::test {
namespace {

const Words direct_dump{"dump", "--data-only", "--view=direct", "--format=ntriples"};

Words sorted_lines(const std::string& text) {
  const std::vector<std::string_view> parts = split(text, '\n');
  Words lines(parts.begin(), parts.end());
  std::ranges::sort(lines);
  return lines;
}

// Owners 7, 14, ... are missing, and so are those past 900. Only PostgreSQL would insist on the
// key, so there it is declared without being checked.
std::string pets_sql(Engine engine) {
  const std::string key = "FOREIGN KEY (owner) REFERENCES owner (id)";
  const Words ending{"", "ALTER TABLE pet ADD " + key + " NOT VALID; ANALYZE;",
                     "ANALYZE TABLE pet, owner;"};
  return fmt::format(R"({0}
CREATE TABLE owner (id INTEGER PRIMARY KEY);
INSERT INTO owner SELECT n FROM {1} WHERE n % 7 <> 0;
CREATE TABLE pet (id INTEGER PRIMARY KEY, owner INTEGER, name VARCHAR(20), debt INTEGER{2});
INSERT INTO pet SELECT n + 500, CASE WHEN n % 11 <> 0 THEN n % 1000 END,
  CASE n % 8 WHEN 0 THEN '' WHEN 1 THEN 'a,b' WHEN 2 THEN '"q"' WHEN 3 THEN '\' WHEN 4 THEN ')('
    WHEN 5 THEN 'x{5}y' WHEN 6 THEN '-' END,
  CASE WHEN n % 3 <> 0 THEN n * -1.0 END FROM {3};
{4})",
                     engine == Engine::mariadb ? "SET foreign_key_checks = 0;" : "",
                     numbers(engine, 900), engine == Engine::postgresql ? "" : ", " + key,
                     numbers(engine, 13'000), ending.at(static_cast<size_t>(engine)), '\x01');
}

}  // namespace

TEST_CASE(
    "a large table gives the same bytes with any number of jobs, and a plain scan's triples") {
  const Database database(each_engine());
  database.execute(pets_sql(database.engine()));
  const std::string alone = database.output_of(direct_dump + Words{"--jobs=1"});
  CHECK((database.output_of(direct_dump + Words{"--jobs=2"}) == alone));
  CHECK((database.output_of(direct_dump + Words{"--jobs=5"}) == alone));
  CHECK(occurrences(alone, "pet#id>") == 13'000);
  CHECK(has_text(alone, "/owner/id=8> .\n"));
  CHECK_FALSE(has_text(alone, "/owner/id=7>"));
  CHECK_FALSE(has_text(alone, "/owner/id=901>"));
  database.folder().write("keys.ttl",
                          with_prefixes("<owner> cw:primaryKey 'id' . <pet> cw:primaryKey 'id' ;"
                                        " cw:foreignKey '(owner) REFERENCES owner (id)' ."));
  const Words plain{"--dialect=generic", "--ak", "keys.ttl"};
  CHECK((sorted_lines(database.output_of(direct_dump + plain)) == sorted_lines(alone)));
}

TEST_CASE("ranges cover row ids of any size, and misfits are counted across them") {
  const Database database(Engine::sqlite);
  database.execute(fmt::format(R"(
CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER, up INTEGER REFERENCES t (id));
INSERT INTO t SELECT n, iif(n % 4000 = 0, 'bad' || n, n), iif(n = 9, '8 ', n - 0.5 * (n % 2)) FROM {};
INSERT INTO t VALUES (-9223372036854775808, 1, 2), (9223372036854775807, 1, NULL);
CREATE TABLE u (id INTEGER PRIMARY KEY, n INTEGER); INSERT INTO u SELECT id, n FROM t WHERE id BETWEEN 1 AND 20000;)",
                               numbers(Engine::sqlite, 20'000)));
  const Outcome alone = database.run(direct_dump + Words{"--jobs=1"});
  const Outcome divided = database.run(direct_dump + Words{"--jobs=4"});
  CHECK((divided.out == alone.out));
  CHECK(occurrences(divided.out, "t#id>") == 20'002);
  CHECK(occurrences(divided.out, "t#ref-up>") == 10'002);
  check_mentions(divided.err,
                 {"u.n: 5 values", "\"bad4000\" in <" + database.base() + "u/id=4000>"});
}

TEST_CASE("values that PostgreSQL keeps outside their pages are read in ranges too") {
  const Database database(Engine::postgresql);
  database.execute(R"(
CREATE TABLE t (id INTEGER PRIMARY KEY, body TEXT); ALTER TABLE t ALTER body SET STORAGE EXTERNAL;
INSERT INTO t SELECT n, repeat('"', CASE WHEN n % 1000 = 0 THEN 50000 ELSE 2 END)
  FROM generate_series(1, 9000) n; ANALYZE;)");
  const std::string divided = database.output_of(direct_dump + Words{"--jobs=3"});
  CHECK(occurrences(divided, "\\\"") == 9 * 50'000 + 8991 * 2);
  CHECK((divided == database.output_of(direct_dump + Words{"--jobs=1"})));
}

}  // namespace cw::test
