// What `suggest` may read and show, its options, and awkward databases.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/suggestions.hpp"

namespace cw::test {
namespace {

using Keys = std::set<std::string>;

const std::string pets_sql = R"(
  CREATE TABLE owner (id INTEGER PRIMARY KEY, status VARCHAR(9));
  CREATE TABLE pet (id INTEGER PRIMARY KEY, owner_id INTEGER);
)";

}  // namespace

TEST_CASE("what is hidden doesn't show through suggestions") {
  const Engine engine = each_engine();
  const Words dialect = GENERATE(Words{}, Words{"--dialect=generic"});
  const std::string rows =
      "INSERT INTO owner (id, status) VALUES (1, 'new'), (2, 'new'), (3, 'old'), (4, 'old');"
      "INSERT INTO pet (id, owner_id) VALUES (1, 1), (2, 1), (3, 4);";
  const std::string expected = [&] {
    const Database plain(engine);
    plain.execute(pets_sql + rows);
    return plain.output_of(Words{"suggest"} + dialect) +
           plain.output_of(Words{"schema", "--annotate"} + dialect);
  }();
  check_mentions(expected, {"pet.owner_id", "\"old\""});

  const Database database(engine);
  database.execute(pets_sql + rows + R"(
    CREATE TABLE vault (id INTEGER PRIMARY KEY, pet_id INTEGER);
    ALTER TABLE owner ADD COLUMN kind VARCHAR(9);
    UPDATE owner SET kind = status;
    INSERT INTO owner VALUES (5, 'spy', 'spy'), (6, 'spy', 'spy');
    INSERT INTO pet VALUES (9, 77);)");
  const Words hiding = dialect + Words{"--exclude=vault", "--exclude=owner.kind",
                                       "--where=owner:id < 5", "--where=pet:id < 9"};
  const std::string suggested = database.output_of(Words{"suggest"} + hiding);
  CHECK(expected.starts_with(suggested));
  const std::string annotated = database.output_of(Words{"schema", "--annotate"} + hiding);
  for (const char* secret : {"vault", "owner.kind", "spy"})
    CHECK_FALSE(has_text(annotated, secret));
  check_sound(database, suggested, hiding);
}

TEST_CASE("a claim is tested beyond the sample") {
  const Database database(each_engine());
  const Words options = Words{"--sample=20"} + GENERATE(Words{}, Words{"--dialect=generic"});
  const std::string many = numbers(database.engine(), 300);
  database.execute(pets_sql + fmt::format(R"(
    CREATE TABLE tag (tag_id INTEGER, pet_id INTEGER, owner_id INTEGER);
    INSERT INTO owner SELECT n, CASE WHEN n = 300 THEN 'late' WHEN n % 2 = 0 THEN 'new' ELSE 'old' END FROM {0};
    INSERT INTO pet SELECT n, CASE WHEN n < 300 THEN 301 - n END FROM {0};
    INSERT INTO tag SELECT n, n, n FROM {0};
    INSERT INTO tag VALUES (1, 1, 999);)",
                                          many));
  const Suggestions found = suggestions_for(database, options);
  CHECK(foreign_keys_in(found) == Keys{"pet.ownerid>owner", "tag.petid>pet"});
  CHECK_FALSE(has_text(found.text, "cw:primaryKey \"tag_id\""));
  CHECK_FALSE(contains(found.ids(), "cardinality:pet.owner_id:required"));
  check_mentions(found["value-classes:owner.status"].turtle, {"\"late\""});
  check_sound(database, found.text, {options.begin() + 1, options.end()});
}

TEST_CASE("an endless view is read only so far, and the comment says so") {
  const Database database(each_of({Engine::sqlite, Engine::postgresql}));
  std::string script = R"(
    CREATE VIEW tick AS WITH RECURSIVE t (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM t) SELECT id FROM t;
    CREATE TABLE alarm (id INTEGER PRIMARY KEY, note TEXT);)";
  // Large tables share a bound, so these keep the test short.
  for (int i = 0; i < 99; ++i)
    script += fmt::format("CREATE VIEW filler{} AS SELECT 0.5 AS x FROM tick;", i);
  database.execute(script);
  const Words dialect =
      database.engine() == Engine::sqlite ? GENERATE(Words{}, Words{"--dialect=generic"}) : Words{};
  const Suggestions found = suggestions_for(database, Words{"--sample=10"} + dialect);
  check_mentions(found["primary-key:tick"].comment, {"the first 40,000 rows", "Not every row"});
}

TEST_CASE("a key to the unread part of a large table is looked up") {
  const Database database(each_engine());
  std::string script = pets_sql + "INSERT INTO owner (id) SELECT n FROM " +
                       numbers(database.engine(), 41'000) +
                       "; INSERT INTO pet VALUES (1, 40998), (2, 40999), (3, 41000);";
  for (int i = 0; i < 99; ++i)
    script += fmt::format("CREATE VIEW filler{} AS SELECT 0.5 AS x FROM owner;", i);
  database.execute(script);
  const Words options{"--sample=10", "--only=foreign-key"};
  check_mentions(suggestions_for(database, options)["foreign-key:pet.owner_id"].comment,
                 {"Each of its 3 values"});
  database.execute("UPDATE pet SET owner_id = owner_id + 5;");
  CHECK(suggestions_for(database, options).all.empty());
}

TEST_CASE("a foreign key that a few rows break is left as a comment") {
  const Database database(Engine::sqlite);
  database.execute(
      pets_sql +
      fmt::format(
          "INSERT INTO owner (id) SELECT n FROM {0}; INSERT INTO pet SELECT n, n + 1 FROM {0};",
          numbers(Engine::sqlite, 30)));
  const Suggestions found = suggestions_for(database);
  check_mentions(found["foreign-key:pet.owner_id"].comment, {"29 of its 30", "--allow-dangling"});
  CHECK(foreign_keys_in(found).empty());
  check_sound(database, found.text);

  database.folder().write("all.ttl", database.output_of({"suggest", "--allow-dangling"}));
  const Outcome checked = database.run({"check", "--ak=all.ttl"});
  CHECK(checked.status == 3);
  check_mentions(checked.out, {"<pet/id=30>", "1 violation of 1 constraint"});
}

TEST_CASE("keys are found by rare values, over several columns, and to other unique columns") {
  const Database database(each_engine());
  database.execute(fmt::format(R"(
    CREATE TABLE device (serial_no INTEGER PRIMARY KEY);
    CREATE TABLE fault (id INTEGER PRIMARY KEY, x1 INTEGER, x2 INTEGER);
    INSERT INTO device SELECT n * 7919 FROM {0};
    INSERT INTO fault SELECT n, (1 + n % 9) * 7919, 1 + n % 9 FROM {0};
    CREATE TABLE seat (hall INTEGER, seat_no INTEGER, PRIMARY KEY (hall, seat_no));
    CREATE TABLE ticket (id INTEGER PRIMARY KEY, hall INTEGER, seat_no INTEGER, country_code CHAR(2));
    CREATE TABLE country (id INTEGER PRIMARY KEY, code CHAR(2));
    INSERT INTO seat VALUES (1, 1), (1, 2), (2, 1);
    INSERT INTO country VALUES (1, 'PE'), (2, 'ML');
    INSERT INTO ticket VALUES (1, 1, 2, 'PE'), (2, 2, 1, 'PE'), (3, 2, 1, NULL);)",
                               numbers(database.engine(), 12)));
  const Suggestions found = suggestions_for(database);
  CHECK(foreign_keys_in(found) ==
        Keys{"fault.x1>device", "ticket.hall,seatno>seat", "ticket.countrycode>country"});
  check_mentions(found["foreign-key:ticket.country_code"].turtle, {"cw:uniqueKey \"code\""});
  check_sound(database, found.text);
}

TEST_CASE("keys follow the engine's collation") {
  const Database database(Engine::mariadb);
  database.execute(R"(
    CREATE TABLE country (code CHAR(2)) ENGINE = MyISAM;
    CREATE TABLE town (id INTEGER, country_code CHAR(2)) ENGINE = MyISAM;
    CREATE TABLE word (code CHAR(2)) ENGINE = MyISAM;
    INSERT INTO country VALUES ('PE'), ('ML');
    INSERT INTO town VALUES (1, 'pe'), (2, 'ML'), (3, 'PE');
    INSERT INTO word VALUES ('a'), ('A');)");
  const Suggestions found = suggestions_for(database);
  CHECK(found.ids("primary-key") == Words{"primary-key:country", "primary-key:town"});
  CHECK(foreign_keys_in(found) == Keys{"town.countrycode>country"});
  check_sound(database, found.text);
}

TEST_CASE("odd names and values stay text in suggestions") {
  const Database database(each_engine());
  database.execute(R"(
    CREATE TABLE "a ""b"" .c" ("its id" INTEGER, "größe> type" VARCHAR(40));
    CREATE TABLE "1
#2" ("id" INTEGER, "a ""b"" .c id" INTEGER);
    INSERT INTO "a ""b"" .c" VALUES (1, 'x" . <a> <b> "'), (2, 'x" . <a> <b> "'), (3, 'one
<a> <b> <c> .'), (4, '×'), (5, '+'), (6, '日本');
    INSERT INTO "1
#2" VALUES (1, 1), (2, 1), (3, 6);)");
  const Words view = GENERATE(Words{}, Words{"--view=direct"});
  const Suggestions found = suggestions_for(database, view);
  CHECK(found.ids("foreign-key").size() == 1);
  const Graph graph = turtle(found.text, database.base());
  CHECK(objects_of(graph, "http://www.w3.org/2002/07/owl#hasValue").size() == 5);
  CHECK(objects_of(graph, database.base() + "b").empty());
  check_sound(database, found.text, view);
}

TEST_CASE("suggestions reach across schemas, and name each of several sources") {
  const Database database(Engine::postgresql);
  database.execute(R"(
    CREATE SCHEMA "my zoo";
    CREATE TABLE "my zoo".keeper (id INTEGER PRIMARY KEY);
    CREATE TABLE pen (id INTEGER PRIMARY KEY, keeper_id INTEGER);
    CREATE VIEW broken AS SELECT 1 / (id - id) AS id FROM pen;
    INSERT INTO "my zoo".keeper VALUES (1); INSERT INTO pen VALUES (1, 1);)");
  const Database other(Engine::sqlite, "other");
  other.execute(pets_sql + "INSERT INTO owner VALUES (1, NULL); INSERT INTO pet VALUES (1, 1);");
  const Words second{"--db", other.folder() / "other.db"};
  const Outcome outcome = database.run(Words{"suggest"} + second);
  check_mentions(outcome.err, {"broken", "can't be read"});
  const Suggestions found = parse_suggestions(outcome.out);
  CHECK(found.ids("foreign-key") ==
        Words{"foreign-key:db/pen.keeper_id", "foreign-key:other/pet.owner_id"});
  database.execute("DROP VIEW broken;");
  check_sound(database, found.text, second);
}

TEST_CASE("suggestions are about the view, and not about a mapping beside it") {
  const Database database(Engine::sqlite);
  database.execute(read_file(source_path("samples/tutorial/rentals.sql")));
  database.folder().write("map.ttl", with_prefixes(R"(@prefix rr: <http://www.w3.org/ns/r2rml#> .
    ex:bikes rr:logicalTable [ rr:tableName "bike" ] ;
      rr:subjectMap [ rr:template "http://example.org/bike/{id}" ; rr:class ex:Bike ] .
    ex:brands rr:logicalTable [ rr:sqlQuery "SELECT DISTINCT brand FROM bike" ] ;
      rr:subjectMap [ rr:template "http://example.org/brand/{brand}" ; rr:class ex:Make ] .)"));
  const Outcome alone = database.run({"suggest", "--mapping=map.ttl"});
  check_mentions(alone.err, {"--view", "nothing to suggest"});
  const Words both{"--mapping=map.ttl", "--view=cross"};
  const Suggestions found = suggestions_for(database, both);
  CHECK(found.ids() == suggestions_for(database).ids());
  check_sound(database, found.text, both);
}

TEST_CASE("options choose among suggestions, and suggest changes nothing") {
  const Database database(Engine::sqlite);
  database.execute(read_file(source_path("samples/tutorial/rentals.sql")));
  const Suggestions all = suggestions_for(database);
  CHECK(files_in(database.folder().path()) == Words{"db.db"});
  CHECK(suggestions_for(database, {"--base=https://example.org/x/"}).text == all.text);
  CHECK(suggestions_for(database, {"--only=hierarchy"}).ids() ==
        Words{"foreign-key:staff.reports_to", "hierarchy:staff.reports_to"});
  CHECK(
      suggestions_for(database, {"--skip=foreign-key:staff.reports_to"}).ids("hierarchy").empty());
  const Suggestions sure = suggestions_for(database, {"--min-confidence=80"});
  CHECK(sure.all.size() < all.all.size());
  CHECK(std::ranges::min(sure.all, {}, &Suggested::confidence).confidence >= 80);
  check_failure(database.run({"suggest", "--skip=subclass:bike_lok"}), 2, {"subclass:bike_lock"});
  check_failure(database.run({"suggest", "--sample=0"}), 2, {"sample"});

  const Database empty(Engine::sqlite);
  empty.execute("CREATE TABLE t (id INTEGER PRIMARY KEY);");
  const Outcome nothing = empty.run({"suggest"});
  check_mentions(nothing.err, {"nothing to suggest"});
  check_sound(empty, nothing.out);
}

TEST_CASE("suggest takes 200 tables") {
  const Database database(Engine::sqlite);
  std::string script = "BEGIN;";
  for (int i = 0; i < 200; ++i) {
    script += fmt::format(R"(
      CREATE TABLE part{0} (id INTEGER, part{1}_id INTEGER, first_name TEXT, last_name TEXT, status TEXT, qty INTEGER);
      INSERT INTO part{0} SELECT n, 1 + n / 2, 'f' || n, 'l' || n, 's' || (n % 2), n % 7 FROM {2};)",
                          i, (i + 1) % 200, numbers(Engine::sqlite, 30));
  }
  database.execute(script + "COMMIT;");
  const Suggestions found = suggestions_for(database);
  for (const char* kind : {"primary-key", "foreign-key", "compound", "value-classes"})
    CHECK(found.ids(kind).size() == 200);
  CHECK(foreign_keys_in(found).contains("part17.part18id>part18"));
}

}  // namespace cw::test
