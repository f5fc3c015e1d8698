// Queries that are long, deep, or short but explosive: each is answered rightly or refused by name.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/sanitizers.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

// In `part`, {0} counts from 0 and {1} from 1.
std::string series(std::string_view part, int count, std::string_view separator = " ") {
  Words parts;
  for (int n = 0; n < count; ++n) parts.push_back(fmt::format(fmt::runtime(part), n, n + 1));
  return join(parts, separator);
}

// Binds ?s0 to one letter, ?s1 to two, ?s2 to four, and so on.
std::string doublings(int count) {
  return "BIND('a' AS ?s0) " + series("BIND(CONCAT(?s{0}, ?s{0}) AS ?s{1})", count);
}

// 1 and 2 lead to each other, and 3 leads to 4, which ends the way.
const std::string ring_sql =
    "CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(9), next INTEGER REFERENCES t (id));"
    "INSERT INTO t VALUES (1, 'one', NULL), (2, 'two', 1), (4, NULL, NULL), (3, 'three', 4);"
    "UPDATE t SET next = 2 WHERE id = 1;";

struct Ring {
  Ring() { database.execute(ring_sql); }

  Outcome ask(const std::string& query, const Words& options = {}) const {
    Command command = database.command(Words{"--view=direct", "query"} + options);
    command.input = query;
    return run(command);
  }

  Database database{Engine::sqlite};
};

}  // namespace

TEST_CASE("long groups and many filters have the answers of short ones") {
  const Database database(each_engine());
  database.execute(ring_sql);
  const auto ids = [&](const std::string& pattern) {
    return database.output_of({"--view=direct", "query", "--format=csv",
                               "SELECT ?id { ?v0 t:id ?id . " + pattern + " } ORDER BY ?id"});
  };
  const std::string chain = series("?v{0} t:ref-next ?v{1} .", 101);
  CHECK(ids(chain) == "id\r\n1\r\n2\r\n");
  CHECK(ids("?v101 t:name ?last . " + chain + " FILTER(?last = 'two')") == "id\r\n1\r\n");
  CHECK(ids(chain + " ?v100 t:id ?far FILTER(?far = ?id && !BOUND(?none))") == "id\r\n1\r\n2\r\n");
  CHECK(ids(chain + " FILTER NOT EXISTS { ?v50 t:id 1 }") == "id\r\n2\r\n");
  CHECK(ids(series("{{ ?v0 t:name ?n{0} BIND(STRLEN(?n{0}) AS ?l{0}) }}", 70) +
            " FILTER(?l0 + ?l69 = 10)") == "id\r\n3\r\n");
  CHECK(ids("?v0 " + series("t:ref-next", 100, "/") + " <t/id=2>") == "id\r\n2\r\n");
  CHECK(ids("FILTER(?id " + series("+ 1", 90) + " = 93)") == "id\r\n3\r\n");
  CHECK(ids(series("FILTER(?id != {1} * 3)", 1500)) == "id\r\n1\r\n2\r\n4\r\n");
}

TEST_CASE_METHOD(Ring, "a long sequence of repeated paths is followed from its constant end") {
  database.execute("INSERT INTO t SELECT n + 4, NULL, n + 3 FROM " + numbers(Engine::sqlite, 20) +
                   "; UPDATE t SET next = NULL WHERE id = 2;");
  const std::string path = series("t:ref-next+", 100, "/");
  const Words options{"--max-memory=16M", "--format=csv"};
  CHECK(ask("SELECT ?o { <t/id=1> " + path + " ?o }", options).out == "o\r\n");
  CHECK(ask("SELECT ?s { ?s " + path + " <t/id=2> }", options).out == "s\r\n");
}

TEST_CASE("more classes are defined on one table than a statement can have columns") {
  const Database database(each_engine());
  database.execute(ring_sql + "UPDATE t SET name = 'n2050' WHERE id = 4;");
  const std::string defined =
      series("ex:C{0} owl:equivalentClass [ owl:onProperty t:name ; owl:hasValue 'n{0}' ] .", 2100);
  const std::string file = database.folder().write("defined.ttl", with_prefixes(defined));
  CHECK(database.output_of({"--view=direct", "--ak", file, "query", "--format=csv",
                            "SELECT ?c { ?s a ?c ; t:id 4 FILTER(?c != <t>) }"}) ==
        "c\r\nhttp://example.org/C2050\r\n");
}

TEST_CASE("a query may need more columns or keys of a wide table than a statement can have") {
  const Database database(each_engine());
  database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY, up INTEGER REFERENCES t (id), " +
                   series("c{0} SMALLINT", 1010, ", ") +
                   "); INSERT INTO t (id, up, c0, c1009) VALUES (1, NULL, 5, 6), (2, 1, NULL, 7);");
  const auto ask = [&](const std::string& query) {
    return database.output_of({"--view=direct", "--data-only", "query", "--format=csv", query});
  };
  CHECK(ask("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }") == "n\r\n9\r\n");
  CHECK(occurrences(ask("SELECT ?p (COUNT(?o) AS ?n) { ?s ?p ?o } GROUP BY ?p"), ",2\r\n") == 3);
  CHECK(occurrences(ask("SELECT DISTINCT ?p ?o { ?s ?p ?o }"), "\n") == 1 + 8);
  CHECK(occurrences(ask("SELECT * { ?s ?p ?o ; t:ref-up ?u . ?u ?q ?r }"), "\n") == 1 + 5 * 4);
  CHECK(ask("SELECT ?v { ?s t:c1009 ?v } ORDER BY " + series("DESC(?v)", 5000)) ==
        "v\r\n7\r\n6\r\n");
}

TEST_CASE_METHOD(Ring, "a query's length is bounded, from a file and from standard input") {
  const std::string query = "ASK {}" + std::string(size_t{16} << 20U, ' ');
  const TempDir folder;
  check_failure(ask(query), 1, {"standard input", "16 MB"});
  check_failure(ask("", {"-f", folder.write("long.rq", query)}), 1, {"long.rq", "16 MB"});
  CHECK(ask(query.substr(0, size_t{16} << 20U)).status == 0);
}

TEST_CASE_METHOD(Ring, "what a query takes to be parsed and planned is bounded, and counted") {
  const auto list = [](int count) { return "ASK { ?s t:id (" + series("1", count) + ") }"; };
  check_failure(ask(list(1'000'000)), 1, {"too large", "512 MB"});
  const WebServer server(database, {"--view=direct", "--max-total-memory=8M"});
  const Response parsed = post_query(server, list(100'000));
  CHECK(parsed.status == 507);
  check_mentions(parsed.body, {"parsed", "--max-total-memory"});
  const Response planned =
      post_query(server, "ASK { " + series("?s ?p{0} ?v{0} .", 30) + " FILTER(" +
                             series("?v{0}", 30, " + ") + " = 0) }");
  CHECK(planned.status == 507);
  check_mentions(planned.body, {"planned", "--max-total-memory"});
  CHECK(answer_to(server, "ASK { ?s t:name 'one' }").boolean == true);
}

TEST_CASE_METHOD(Ring, "a plan that would be too large is refused, and the server goes on") {
  const WebServer server(database, {"--view=direct"});
  const std::string multiplying = "ASK { " + series("?s ?p{0} ?v{0} .", 30) + " FILTER(" +
                                  series("?v{0}", 30, " + ") + " = 0) }";
  const Response refusal = post_query(server, multiplying);
  CHECK(refusal.status == 400);
  check_mentions(refusal.body, {"plan would be too large", "multiply"});
  const std::string tall = "ASK { VALUES ?v { 1 2 } " + series("FILTER(RAND() < {1})", 3100) + " }";
  check_mentions(post_query(server, tall).body, {"plan would be too large", "3,000"});
  const std::string path = "ASK { ?s " + series("<p{0}>?", 2000, "/") + " ?o }";
  check_mentions(post_query(server, path).body, {"plan would be too large", "multiply"});
  CHECK(answer_to(server, "ASK { ?s t:name 'one' }").boolean == true);
}

TEST_CASE_METHOD(
    Ring, "the deepest queries and files are read even where the shell gives a small stack") {
  const TempDir folder;
  const std::string deep = "<s> <p> " + series("[ <p>", 1000) + " 1 " + series("]", 1000) + " .";
  Command command = database.command({"--ak", folder.write("deep.ttl", deep)});
  command.words = Words{"sh", "-c", "ulimit -S -s 256 && exec \"$@\"", "sh"} + command.words;
  const WebServer server(command);
  const int share = is_sanitized() ? 10 : 1;  // a sanitizer's frames are many times as large
  for (const std::string& inside :
       {"VALUES ?v { 1 2 } " + series("FILTER(RAND() < {1})", 2900 / share),
        "FILTER(" + series("1", 990 / share, " + ") + " > 1)",
        series("BIND({0} AS ?v{0})", 990 / share),
        series("FILTER EXISTS {{", 250 / share) + series("}}", 250 / share)}) {
    INFO(inside.substr(0, 60));
    CHECK(answer_to(server, "ASK { " + inside + " }").boolean == true);
  }
}

// Left alone, each takes over a hundred times the deadline, so that no machine gets there first.
TEST_CASE_METHOD(Ring, "the deadline stops planning, and the work within one expression") {
  for (const std::string& inside :
       {series("?s t:name ?v{0} FILTER(STRLEN(?v{0}) > RAND() || ?v{0} = ?v{1})", 20'000),
        doublings(22) + "FILTER(" + series("SHA512(?s22) = '{0}'", 50'000, " || ") + ")",
        doublings(21) + "FILTER(REPLACE(?s21, 'a*b|a', 'c') = '')"}) {
    INFO(inside.substr(0, 60));
    check_failure(ask("SELECT (COUNT(*) AS ?n) { " + inside + " }", {"--timeout=0.1", "--analyze"}),
                  1, {"--timeout"});
  }
}

TEST_CASE_METHOD(Ring, "computed strings draw on the memory budget, and give it back") {
  const Words budget{"--max-memory=4M"};
  check_failure(ask("ASK { " + doublings(40) + " FILTER(?s40 = '') }", budget), 1,
                {"strings", "--max-memory"});
  const std::string nested = series("CONCAT(?s19, ", 50) + "''" + series(")", 50);
  check_failure(ask("ASK { " + doublings(19) + " FILTER(" + nested + " = '') }", budget), 1,
                {"strings", "--max-memory"});
  const std::string in_turn = series("STRLEN(UCASE(?s19)) = 524288", 30, " && ");
  CHECK(ask("ASK { " + doublings(19) + " FILTER(" + in_turn + ") }", budget).out == "true\n");
}

TEST_CASE_METHOD(Ring, "a match that could not be stopped in time is not begun") {
  const auto match = [&](const std::string& pattern) {
    return ask("ASK { " + doublings(21) + " FILTER(REGEX(?s21, '" + pattern + "')) }");
  };
  check_failure(match("(a|aa){1,900}b"), 1, {"too large for a text of 2,097,152 bytes"});
  CHECK(match("^\\\\w{2}\\\\p{Ll}+$").out == "true\n");
}

}  // namespace cw::test
