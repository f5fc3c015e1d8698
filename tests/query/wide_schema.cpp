// The queries with which people explore a graph stay cheap on 200 tables.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/support/queries/plans.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

constexpr size_t tables = 200;
constexpr size_t rows_a_table = 100;

// Each table refers to the one before it. The last is empty, and `spare` is always NULL.
std::string wide_sql(Engine engine) {
  std::string sql = "BEGIN;";
  for (size_t n = 0; n < tables; ++n) {
    sql += fmt::format(
        "CREATE TABLE w{} (id INTEGER PRIMARY KEY, name VARCHAR(9), spare INTEGER, "
        "up INTEGER REFERENCES w{} (id));\n",
        n, n == 0 ? 0 : n - 1);
    if (n + 1 == tables) break;
    sql += fmt::format("INSERT INTO w{} SELECT n, 'name', NULL, 1 FROM {};\n", n,
                       numbers(engine, rows_a_table));
  }
  return sql + "COMMIT;";
}

struct Exploration {
  std::string query;
  size_t rows;
  size_t most_statements;
  size_t most_rows_read;
};

}  // namespace

TEST_CASE("exploring 200 tables reads none of them whole") {
  const Database database(each_engine());
  database.execute(wide_sql(database.engine()));
  for (const bool is_direct : {true, false}) {
    const Words options{is_direct ? "--view=direct" : "--view=cross", "--data-only"};
    const size_t properties_a_table = is_direct ? 4 : 8;
    // Telling whether a table uses a property may take a statement for each that it could have.
    const std::vector<Exploration> explorations{
        {"SELECT * { ?s ?p ?o } LIMIT 10", 10, 2, 10},
        {"SELECT DISTINCT ?c { ?s a ?c }", tables - 1, tables, tables},
        {"SELECT DISTINCT ?p { ?s ?p ?o }", 1 + (tables - 1) * properties_a_table, 12 * tables,
         12 * tables},
        {"SELECT * { ?a ?p ?b . ?b ?q ?c } LIMIT 10", 10, 20, 3 * rows_a_table},
        {"SELECT * { <w7/id=1> ?p ?o . ?o ?q ?r } LIMIT 3", 3, 10, 10}};
    const WebServer server(database, options);
    for (const auto& [query, rows, most_statements, most_rows_read] : explorations) {
      CAPTURE(options, query);
      CHECK(answer_to(server, query).rows.size() == rows);
      const Analysis analysis = analysis_of(database, options, query);
      INFO(analysis.text.substr(0, 1500));
      CHECK(analysis.statements_run <= most_statements);
      CHECK(analysis.rows_read <= most_rows_read);
    }
  }
}

}  // namespace cw::test
