// `dump --shard`: disjoint parts whose union is the whole.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"

namespace cw::test {
namespace {

constexpr size_t part_count = 3;

// Keys of each type that an engine can hash and some that it can't, and a link to keyless rows.
std::string mixed_sql(Engine engine) {
  return fmt::format(R"(
    CREATE TABLE stepped (id BIGINT PRIMARY KEY, mail VARCHAR(20));
    INSERT INTO stepped SELECT n * 6, 'm' || (n % 40) FROM {0};
    INSERT INTO stepped VALUES (0, NULL), (-7, NULL), (9223372036854775807, NULL),
      (-9223372036854775807 - 1, NULL), (2147483647, NULL);
    CREATE TABLE worded (k VARCHAR(20) PRIMARY KEY, up BIGINT REFERENCES stepped (id));
    INSERT INTO worded SELECT 'k' || n, n * 6 FROM {0};
    INSERT INTO worded VALUES ('', NULL), ('Zoë', 6), ('a/b;c', 6), ('한😀', 6), ('12', 6);
    CREATE TABLE dated (shop INTEGER, day DATE, code CHAR(4), PRIMARY KEY (shop, day, code));
    INSERT INTO dated SELECT n, '2024-02-29', 'ab' FROM {1};
    INSERT INTO dated VALUES (1, '0987-01-02', 'x');
    CREATE TABLE priced (price DECIMAL(6, 2) PRIMARY KEY);
    INSERT INTO priced SELECT n * 0.25 FROM {1};
    CREATE TABLE loose (tag INTEGER UNIQUE, up BIGINT REFERENCES stepped (id));
    INSERT INTO loose VALUES (1, 6), (2, 12), (3, 18), (NULL, NULL), (NULL, NULL);
    CREATE TABLE tagged (id INTEGER PRIMARY KEY, tag INTEGER REFERENCES loose (tag));
    INSERT INTO tagged SELECT n, 1 + n % 3 FROM {1};)",
                     numbers(engine, 60), numbers(engine, 9));
}

constexpr const char* direct_knowledge = R"(
  <stepped> rdfs:subClassOf ex:Thing . <loose> rdfs:subClassOf ex:Thing .
  <worded#ref-up> owl:inverseOf ex:down . <loose#ref-up> owl:inverseOf ex:down .
  <stepped/id=6> owl:sameAs ex:six . <stepped/id=12> ex:likes [ ex:name "anon" ] .)";

using Dump = std::function<Graph(const Words& shard_option)>;

// Each part is parsed apart, so a blank node that two of them name would come out as two.
std::vector<Graph> check_parts(const Dump& dump) {
  const Graph whole = dump({});
  std::vector<Graph> parts;
  Graph all;
  size_t triples = 0;
  for (size_t i = 1; i <= part_count; ++i) {
    const Graph& part = parts.emplace_back(dump({fmt::format("--shard={}/{}", i, part_count)}));
    CHECK(!part.empty());
    all.insert(part.begin(), part.end());
    triples += part.size();
  }
  CHECK(triples == whole.size());
  CHECK(graph_difference(whole, all) == "");
  return parts;
}

std::vector<Graph> check_parts(const Database& database, const Words& options) {
  CAPTURE(options);
  return check_parts(
      [&](const Words& shard) { return printed_graph(database, Words{"dump"} + options + shard); });
}

// The parts that speak of each row under `start`, or of its cells.
std::map<std::string, std::set<size_t>> places_of(const std::vector<Graph>& parts,
                                                  const std::string& start) {
  std::map<std::string, std::set<size_t>> places;
  for (size_t i = 0; i < parts.size(); ++i) {
    for (const rdf::Quad& quad : parts[i]) {
      const std::string& name = quad.subject.text;
      if (name.starts_with(start)) places[name.substr(0, name.find('#'))].insert(i);
    }
  }
  return places;
}

}  // namespace

TEST_CASE("shards are disjoint, and together the whole") {
  const Database database(each_engine());
  database.execute(mixed_sql(database.engine()));
  const std::vector<Graph> parts = check_parts(database, {"--view=cross", "--view=direct"});
  check_parts(database, {"--data-only", "--surrogate-keys"});
  check_parts(database, {"--view=direct", "--where=stepped:id < 200", "stepped", "worded"});

  for (const std::string table : {"stepped/", "worded/"}) {
    std::array<size_t, part_count> rows{};
    for (const auto& [row, places] : places_of(parts, database.base() + table)) {
      CHECK(places.size() == 1);
      ++rows.at(*places.begin());
    }
    CHECK(std::ranges::min(rows) >= 12);
  }
  const auto schema = places_of(parts, database.base() + "schema");
  CHECK(schema.at(database.base() + "schema") == std::set<size_t>{0});
}

TEST_CASE("a row's shard is the same with the hash in SQL, in our process and after reasoning") {
  const Database database(each_engine());
  database.execute(mixed_sql(database.engine()));
  database.folder().write("more.ttl", with_prefixes(direct_knowledge));
  const Words direct{"--view=direct"};
  const std::vector<Graph> in_sql = check_parts(database, direct);
  const std::vector<Graph> in_process = check_parts(database, direct + Words{"--dialect=generic"});
  const std::vector<Graph> reasoned = check_parts(database, direct + Words{"--ak=more.ttl"});
  const std::string rows = database.base() + "worded/";
  CHECK(places_of(in_sql, rows) == places_of(in_process, rows));
  CHECK(places_of(in_sql, rows) == places_of(reasoned, rows));
  const std::string row = database.base() + "stepped/id=60";
  CHECK(places_of(in_sql, row) == places_of(reasoned, row));
}

TEST_CASE("a row's shard depends on its key alone") {
  const Database database(each_engine());
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER);"
      "INSERT INTO t VALUES (1, 1), (2, 2), (3, 3), (4, 4), (5, 5);");
  const auto before = places_of(check_parts(database, {"--data-only"}), database.base());
  // Parts that were written by different releases must fit together too.
  std::vector<size_t> places;
  places.reserve(before.size());
  for (const auto& [row, parts] : before) places.push_back(*parts.begin() + 1);
  CHECK(places == std::vector<size_t>{2, 1, 3, 2, 1});

  database.execute(fmt::format(
      "DELETE FROM t WHERE id = 1; UPDATE t SET n = 0; INSERT INTO t SELECT n + 5, n FROM {};",
      numbers(database.engine(), 50)));
  const auto after = places_of(check_parts(database, {"--data-only"}), database.base());
  for (const auto& [row, parts] : before) CHECK((row.ends_with("=1") || after.at(row) == parts));
}

TEST_CASE("a shard has the database pass over the rows of the others") {
  const Database database(Engine::postgresql);
  database.execute(R"(
    CREATE TABLE t (id INTEGER PRIMARY KEY);
    INSERT INTO t VALUES (1), (2), (3);
    CREATE FUNCTION fails_on_2(id INTEGER) RETURNS INTEGER STABLE COST 1000 LANGUAGE plpgsql
      AS 'BEGIN RETURN 1 / (id - 2); END';
    CREATE VIEW v AS SELECT id, fails_on_2(id) AS n FROM t;)");
  const std::string knowledge = GENERATE("", "<v#n> rdfs:subPropertyOf ex:n .");
  database.folder().write("db.ak.ttl", with_prefixes(":v cw:primaryKey 'id' . " + knowledge));
  const Words dump{"dump", "--view=direct", "v"};
  check_failure(database.run(dump + Words{"--shard=1/3"}), 1, {"division by zero"});
  check_mentions(database.output_of(dump + Words{"--shard=2/3"}), {"id=1"});
}

TEST_CASE("shards keep rows whose keys are NULL or of the wrong type") {
  const Database database(Engine::sqlite);
  database.execute(R"(
    CREATE TABLE t (k INT PRIMARY KEY, n INTEGER);
    INSERT INTO t VALUES (1, 'x'), (2, 2), (3, 3), ('abc', 4), (1.5, 5), (X'12', 6), (NULL, 7),
      (NULL, 8), (1e20, 9);
    CREATE TABLE u (k PRIMARY KEY);
    INSERT INTO u VALUES (1), ('one'), (2.5);)");
  check_parts(database, {});
  size_t warnings = 0;
  for (const std::string part : {"1/3", "2/3", "3/3"})
    warnings += occurrences(database.run({"dump", "--shard", part}).err, "\"x\"");
  CHECK(warnings == 1);
}

TEST_CASE("shards hold individuals that a key merges") {
  const Database database(Engine::sqlite);
  database.execute(mixed_sql(Engine::sqlite));
  database.folder().write("db.ak.ttl", with_prefixes("<stepped> owl:hasKey ( <stepped#mail> ) ."));
  const auto people = places_of(check_parts(database, {"--view=direct"}), database.base() + "@");
  CHECK(people.size() == 40);
  for (const auto& [name, places] : people) CHECK(places.size() == 1);
}

TEST_CASE("shards come in every format") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql() + "CREATE TABLE vacant (id INTEGER PRIMARY KEY);");
  for (const Format& format : all_formats()) {
    CAPTURE(format.name);
    const auto dump = [&](const Words& more) {
      const Words call{"dump", "--data-only", "--view=direct", "--format", format.name};
      return parse_graph(parse_with(format.parsers[0], format, library.output_of(call + more)).out);
    };
    check_parts(dump);
    CHECK(dump({"vacant", "--shard=2/2"}).empty());
  }
}

TEST_CASE("shards of several sources go to folders, and the first has the Schemas") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const Database other(Engine::sqlite, "other");
  other.execute("CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1), (2), (3);");
  check_parts([&](const Words& shard) {
    const TempDir out;
    library.output_of(other.source() + Words{"dump", "--out", out.path()} + shard);
    const Words files = files_in(out.path());
    const bool first = shard.empty() || has_text(shard[0], "=1/");
    CHECK(contains(files, "ak.ttl") == first);
    CHECK(contains(files, "other/schema.ttl") == first);
    CHECK(contains(files, "other/data/t.ttl"));
    Graph graph;
    for (const std::string& file : files) graph.merge(read_graph(out / file));
    return graph;
  });
}

TEST_CASE("the first shard says which tables it could not divide") {
  const Database database(Engine::sqlite);
  database.execute("CREATE TABLE heap (n INTEGER); INSERT INTO heap VALUES (1);");
  check_mentions(database.run({"dump", "--shard=1/2"}).err, {"heap", "cw:primaryKey"});
  CHECK(database.run({"dump", "--shard=2/2"}).err.empty());
  CHECK(database.output_of({"dump", "--shard=1/1"}) == database.output_of({"dump"}));
}

TEST_CASE("a shard that is not I/N is refused") {
  const Database database(Engine::sqlite);
  const std::string text = GENERATE("0/2", "3/2", "2", "1/0", "a/b", "1/2/3", "1/2x", "1/2000000");
  check_failure(database.run({"dump", "--shard", text}), 2, {"--shard", text});
}

}  // namespace cw::test
