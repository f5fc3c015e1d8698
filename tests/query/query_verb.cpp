// The query verb: where its text comes from, what it prints, and how it fails.
#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/queries/answers.hpp"
#include "tests/support/queries/plans.hpp"
#include "tests/support/system/streams.hpp"

namespace cw::test {
namespace {

const Words direct{"--view=direct", "query"};
const std::string authors =
    "SELECT ?last ?first { ?a author:lname ?last OPTIONAL { ?a author:fname ?first } } "
    "ORDER BY ?last";
const std::string authors_tsv =
    "?last\t?first\n\"Lindqvist\"\t\"Ada\"\n\"Okafor\"\t\"Bruno\"\n\"Çelik\"\t\n";

}  // namespace

TEST_CASE("the query is an argument, a file or standard input") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  CHECK(database.output_of(direct + Words{authors}) == authors_tsv);
  database.folder().write("authors.rq", "# Who wrote?\r\n" + authors);
  CHECK(database.output_of(direct + Words{"-f", "authors.rq"}) == authors_tsv);
  Command piped = database.command(direct);
  piped.input = authors;
  CHECK(output_of(piped) == authors_tsv);

  check_failure(database.run({"query", "-f", "absent.rq"}), 1, {"absent.rq"});
  CHECK(database.run({"query", "-f", "authors.rq", authors}).status == 2);
  check_failure(database.run({"query", "--format=yaml", "ASK {}"}), 2, {"yaml"});
  check_failure(database.run({"query", "--max-memory=plenty", "ASK {}"}), 2, {"--max-memory"});
  check_failure(database.run({"query", "--timeout=soon", "ASK {}"}), 2, {"--timeout"});
}

TEST_CASE("a terminal gets an aligned table") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  Stream terminal(Stream::Kind::terminal);
  Command command = database.command(direct + Words{authors});
  command.out_to = terminal.path();
  Process query(command);
  const std::string table = replace_all(terminal.read_until("rows"), "\r", "");
  CHECK(query.wait().status == 0);
  const auto lines = split(table, '\n');
  INFO(table);
  REQUIRE(lines.size() > 4);
  CHECK_FALSE(has_text(table, "\t"));
  CHECK(lines[0].find("first") == lines[2].find("\"Ada"));
  CHECK(lines[0].find("first") == lines[3].find("\"Bruno"));
  CHECK(database.output_of(direct + Words{"--format=table", authors}).starts_with(table));
}

TEST_CASE("each format holds the same answer") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  const auto printed = [&](const std::string& format, const std::string& query) {
    return database.output_of(direct + Words{"--format", format, query});
  };
  for (const auto* format : {"tsv", "csv", "json", "xml"}) {
    CHECK(answer_difference(parse_answer(authors_tsv, "tsv"),
                            parse_answer(printed(format, authors), format)) == "");
  }
  CHECK(parse_answer(printed("xml", "ASK { ?s author:id 9 }"), "xml").boolean == false);

  const std::string construct =
      "CONSTRUCT { ?a <urn:x:won> [ a <urn:x:Prize> ] } { ?f <famous-author#ref-id> ?a }";
  const auto expected = expected_graph(database, "<author/id=1> <urn:x:won> [ a <urn:x:Prize> ] .");
  CHECK(graph_difference(expected, printed_graph(database, direct + Words{construct})) == "");
  for (const Format& format : all_formats()) {
    const auto graph = parsed_by_others(format, printed(format.name, construct));
    CHECK(graph_difference(expected, graph) == "");
  }
  for (const auto& [format, query] : {std::pair{"turtle", authors}, std::pair{"csv", construct}}) {
    const auto outcome = database.run(direct + Words{"--format", format, query});
    CHECK(outcome.status != 0);
    check_mentions(outcome.err, {format});
  }
}

TEST_CASE("a query that can't be answered says why, and prints nothing") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  database.folder().write("bad.rq", "SELECT * {\n  ?s ?p ?o ?extra }");
  const auto outcome = database.run({"query", "-f", "bad.rq"});
  check_failure(outcome, 1, {"bad.rq", "2", "12", "?s ?p ?o ?extra", "^"});
  CHECK(outcome.out == "");
  check_failure(database.run({"query", "DELETE WHERE { ?s ?p ?o }"}), 1, {"pdate"});
  check_failure(database.run({"query", "ASK { SERVICE <urn:other> { ?s ?p ?o } }"}), 1,
                {"SERVICE"});

  Command full = database.command(direct + Words{authors});
  full.out_to = "/dev/full";
  check_failure(run(full), 1, {"space"});
}

TEST_CASE("a value that does not fit its type warns, and fails under --strict") {
  const Database database(Engine::sqlite);
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY, n INT); INSERT INTO t VALUES (1, 'abc');");
  const Words call = direct + Words{"SELECT ?n { ?s t:n ?n }"};
  const auto outcome = database.run(call);
  CHECK(outcome.out == "?n\n\"abc\"\n");
  CHECK(count_warnings(outcome.err) == 1);
  check_failure(database.run(call + Words{"--strict"}), 1, {"abc"});
}

TEST_CASE("a query needs no source") {
  const TempDir folder;
  CHECK(output_of(program(folder, {"query", "SELECT (1 + 2 AS ?n) {}"})) == "?n\n3\n");
  folder.write("a.ttl", "<urn:a> <urn:next> <urn:b> .");
  folder.write("b.ttl", "<urn:b> <urn:next> 'end' .");
  CHECK(output_of(program(folder, {"--ak=a.ttl", "--ak=b.ttl", "query",
                                   "SELECT ?o { <urn:a> <urn:next>/<urn:next> ?o }"})) ==
        "?o\n\"end\"\n");
}

TEST_CASE("a join across sources sends its keys in batches") {
  const Database people(each_engine(), "people");
  const Database badges(Engine::sqlite, "badges");
  people.execute("CREATE TABLE person (id INTEGER PRIMARY KEY); INSERT INTO person SELECT n FROM " +
                 numbers(people.engine(), 5000) + ";");
  badges.execute("CREATE TABLE badge (holder INTEGER); INSERT INTO badge SELECT 50 * n FROM " +
                 numbers(Engine::sqlite, 200) + ";");
  const Words options = badges.source() + Words{"--view=direct"};
  const std::string query = "SELECT (COUNT(*) AS ?n) { ?b <" + badges.base() +
                            "badge#holder> ?id . ?p <" + people.base() + "person#id> ?id }";
  CHECK(people.output_of(options + Words{"query", query}) == "?n\n100\n");
  const Analysis analysis = analysis_of(people, options, query);
  INFO(analysis.text.substr(0, 2000));
  CHECK(analysis.statements_run < 20);
}

TEST_CASE("constructing every triple gives the dump") {
  const Database database(each_engine());
  database.execute(library_sql() +
                   "CREATE TABLE loan (book VARCHAR(17) REFERENCES book (isbn), due DATE);"
                   "INSERT INTO loan VALUES ('0-01', NULL), ('0-01', NULL), (NULL, '2024-03-01');");
  database.folder().write("notes.ttl", with_prefixes("<author/id=1> a :author, ex:Person ."));
  for (const Words& options : {Words{"--view=cross", "--ak=notes.ttl"}, Words{"--view=direct"},
                               Words{"--data-only", "--surrogate-keys", "--exclude=book.editor"}}) {
    CAPTURE(options);
    const Words query = options + Words{"query", "CONSTRUCT WHERE { ?s ?p ?o }"};
    const Graph dump = printed_graph(database, options + Words{"dump"});
    CHECK(graph_difference(dump, printed_graph(database, query)) == "");
    CHECK(graph_difference(dump, printed_graph(database, query + Words{"--no-pushdown"})) == "");
  }
}

TEST_CASE("DESCRIBE is not cut into pages") {
  const Database database(Engine::sqlite);
  database.execute(
      "CREATE TABLE hub (id INTEGER PRIMARY KEY); INSERT INTO hub VALUES (1);"
      "CREATE TABLE t (id INTEGER PRIMARY KEY, hub INTEGER REFERENCES hub (id));"
      "INSERT INTO t SELECT n, 1 FROM " +
      numbers(Engine::sqlite, 2500) + ";");
  const auto text = database.output_of(direct + Words{"--format=ntriples", "DESCRIBE <hub/id=1>"});
  CHECK(occurrences(text, "#ref-hub>") == 2500);
}

TEST_CASE("--explain shows the SQL and what stays with us, and runs nothing") {
  const Database database(Engine::sqlite);
  database.execute(library_sql() +
                   "CREATE VIEW broken AS SELECT abs(-9223372036854775807 - id) AS n FROM author;");
  const auto explained = [&](const Words& arguments) {
    return database.output_of(direct + Words{"--explain"} + arguments);
  };
  CHECK_THAT(explained({authors}), Catch::Contains("SQL: SELECT") && Catch::Contains("ORDER BY") &&
                                       !Catch::Contains("why: ") && !Catch::Contains("Okafor") &&
                                       !Catch::Contains("Total:"));
  check_mentions(explained({"ASK { ?a author:lname ?n FILTER(MD5(?n) = 'x') }"}), {"why: ", "MD5"});
  CHECK_THAT(explained({"--no-pushdown", authors}), !Catch::Contains("ORDER BY t0"));

  const std::string failing = "SELECT ?n { ?s broken:n ?n }";
  check_mentions(explained({failing}), {"SQL: SELECT"});
  check_failure(database.run(direct + Words{"--explain", "--analyze", failing}), 1, {"overflow"});
  const Analysis analysis = analysis_of(database, {"--view=direct"}, authors);
  CHECK(analysis.rows_read == 3);
  CHECK(occurrences(analysis.text, " ms") > 1);
}

}  // namespace cw::test
