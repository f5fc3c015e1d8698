// /sparql as clients meet it: the ways to ask, the formats, datasets, refusals and descriptions.
#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

const std::string last_name = "SELECT ?name { <author/id=3#lname> :author.lname-value ?name }";
const Answer celik{.variables = {"name"}, .rows = {Bindings{{"name", rdf::literal("Çelik")}}}};

const std::map<std::string, std::string> result_types{{"json", "application/sparql-results+json"},
                                                      {"xml", "application/sparql-results+xml"},
                                                      {"csv", "text/csv"},
                                                      {"tsv", "text/tab-separated-values"}};

// Asks by GET, by form and directly, for rows and for graphs in several formats.
constexpr const char* sparql_wrapper_client = R"(
import sys
from SPARQLWrapper import SPARQLWrapper, GET, POST, URLENCODED, POSTDIRECTLY
from SPARQLWrapper import CSV, JSON, TURTLE, XML
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed
def ask(query, returns, method=GET, body=URLENCODED):
    client = SPARQLWrapper(sys.argv[1], returnFormat=returns)
    client.setQuery(query)
    client.setMethod(method)
    client.setRequestMethod(body)
    return client.queryAndConvert()
for way in (GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY):
    print(ask(sys.argv[2], JSON, *way)["results"]["bindings"][0]["name"]["value"])
print(ask(sys.argv[2], XML).getElementsByTagName("literal")[0].firstChild.data)
print(ask(sys.argv[2], CSV).decode().split()[1])
print(ask("ASK { ?s a :book }", JSON)["boolean"])
print(len(ask("CONSTRUCT WHERE { ?s a :book }", XML)))
print(b"0-04" in ask("DESCRIBE <book/isbn=0-04>", TURTLE))
try:
    ask("SELECT * {", JSON)
except QueryBadFormed:
    print("refused")
)";

struct Library {
  explicit Library(Engine engine = Engine::sqlite) : database(engine) {
    database.execute(library_sql());
  }
  Database database;
};

Words accepting(const std::string& type) {
  return {"--header", "Accept: " + type};
}

void check_name(const Response& response, const std::string& format) {
  INFO(response.body);
  REQUIRE(response.status == 200);
  CHECK(response.media_type() == result_types.at(format));
  CHECK(answer_difference(celik, parse_answer(response.body, format)) == "");
}

void check_refusal(const Response& response, const Words& facts) {
  CHECK(response.status == 400);
  check_mentions(lower(response.body), facts);
}

}  // namespace

TEST_CASE("a query comes by GET, by form or as the body, and reads the rows as they are now") {
  const Library library(each_engine());
  const WebServer server(library.database);
  check_name(server.get(query_target(last_name)), "json");
  check_name(server.get(replace_all(query_target(last_name), "%20", "+")), "json");
  check_name(server.get("/sparql", {"--data-urlencode", "query=" + last_name}), "json");
  check_name(server.get("/sparql", {"--data-binary", last_name, "--header",
                                    "Content-Type: application/sparql-query; charset=UTF-8"}),
             "json");
  const std::string question = "ASK { ?cell :author.lname-value 'Çelik' }";
  CHECK(answer_to(server, question).boolean == true);
  library.database.execute("UPDATE author SET lname = 'Other' WHERE id = 3;");
  CHECK(answer_to(server, question).boolean == false);
}

TEST_CASE("Accept or ?format= chooses the format of an answer") {
  const Library library;
  const WebServer server(library.database);
  const auto select = query_target(last_name);
  for (const auto& [format, type] : result_types) {
    check_name(server.get(select, accepting(type)), format);
    check_name(server.get(join({select, format}, "&format="), accepting("text/csv")), format);
  }
  check_name(server.get(select, accepting("text/csv;q=0.5, application/sparql-results+xml")),
             "xml");
  CHECK(server.get(select, accepting("image/png")).status == 406);

  const auto construct = query_target("CONSTRUCT WHERE { ?s a :famous-author }");
  const auto expected = expected_graph(library.database, "<famous-author/id=1> a :famous-author .");
  CHECK(server.get(construct).media_type() == "text/turtle");
  for (const Format& format : all_formats()) {
    const auto response = server.get(construct, accepting(format.media_type));
    CHECK(response.media_type() == format.media_type);
    CHECK(graph_difference(expected, parsed_by_others(format, response.body)) == "");
  }
}

TEST_CASE("the protocol's dataset replaces the query's, and selects among our graphs") {
  const TempDir folder;
  folder.write("graphs.trig",
               "<urn:s> <urn:p> 'default' . <urn:a> { <urn:s> <urn:p> 'a', 'both' }"
               "<urn:b> { <urn:s> <urn:p> 'b', 'both' }");
  const WebServer server(program(folder, {"--ak", "graphs.trig"}));
  const auto found = [&](const std::string& rest, const std::string& parameters) {
    const auto target = query_target("SELECT ?o " + rest + " ORDER BY ?o") + "&format=csv";
    return replace_all(server.get(target + parameters).body, "\r\n", " ");
  };
  const std::string plain = "{ ?s ?p ?o }";
  const std::string named = "{ GRAPH ?g { ?s ?p ?o } }";
  CHECK(found(plain, "") == "o default ");
  CHECK(found(named, "") == "o a b both both ");
  CHECK(found("FROM <urn:a> " + plain, "") == "o a both ");
  CHECK(found("FROM <urn:a> " + plain, "&default-graph-uri=urn%3Ab") == "o b both ");
  CHECK(found(plain, "&default-graph-uri=urn%3Aa&default-graph-uri=urn%3Ab") == "o a b both ");
  CHECK(found(named, "&named-graph-uri=urn%3Ab") == "o b both ");
  CHECK(found(named, "&default-graph-uri=urn%3Aa") == "o ");
  CHECK(found(plain, "&named-graph-uri=urn%3Ab") == "o ");
}

TEST_CASE("FROM never fetches, and SERVICE is refused") {
  const Library library;
  const WebServer other(library.database);
  const WebServer server(library.database);
  const auto from = "ASK FROM <" + other.url("/db/schema") + "> { ?s ?p ?o }";
  CHECK(answer_to(server, from).boolean == false);
  check_refusal(post_query(server, "ASK { SERVICE <" + other.url("/sparql") + "> { ?s ?p ?o } }"),
                {"service"});
  CHECK(other.status_of("/health") == 200);
  CHECK(other.logs("/health"));
  CHECK_THAT(other.log(), !Catch::Contains("GET /db/schema") && !Catch::Contains(" /sparql"));
}

TEST_CASE("updates and syntax errors get 400 and a reason") {
  const Library library;
  const WebServer server(library.database);
  const std::string update = "DELETE WHERE { ?s ?p ?o }";
  check_refusal(post_query(server, update), {"update"});
  check_refusal(server.get("/sparql", {"--data-urlencode", "update=" + update}), {"update"});
  check_refusal(server.get("/sparql", {"--data-binary", update, "--header",
                                       "Content-Type: application/sparql-update"}),
                {"update"});
  check_refusal(post_query(server, "SELECT * {\n  ?s ?p ?o ?extra }"), {"2", "12", "?extra", "^"});
  check_refusal(post_query(server, "ASK { ?s nowhere:p ?o }"), {"nowhere"});
  CHECK(post_query(server, "ASK { ?s ?p '\xFF' }").status == 400);
  CHECK(post_query(server, "ASK " + std::string(100'000, '{')).status == 400);
  check_name(server.get(query_target(last_name)), "json");
}

TEST_CASE("the endpoint describes itself") {
  const Library library;
  const WebServer server(library.database);
  const auto description = turtle(server.get("/sparql").body, server.url("/sparql"));
  const std::string sd = "http://www.w3.org/ns/sparql-service-description#";
  const auto endpoints = objects_of(description, sd + "endpoint");
  REQUIRE(endpoints.size() == 1);
  CHECK(endpoints[0].text == server.url("/sparql"));
  CHECK(objects_of(description, sd + "supportedLanguage") ==
        std::vector{rdf::iri(sd + "SPARQL11Query")});
  for (const auto* format : {"SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV",
                             "SPARQL_Results_TSV", "Turtle"}) {
    CAPTURE(format);
    CHECK(contains(objects_of(description, sd + "resultFormat"),
                   rdf::iri(std::string("http://www.w3.org/ns/formats/") + format)));
  }
  CHECK(server.get("/sparql", accepting("application/rdf+xml")).media_type() ==
        "application/rdf+xml");
}

TEST_CASE("explain=true gives the plan in place of the answer") {
  const Library library;
  const WebServer server(library.database);
  const auto response = server.get(query_target(last_name) + "&explain=true");
  CHECK(response.status == 200);
  CHECK_THAT(response.body, Catch::Contains("SQL: SELECT") && !Catch::Contains("Çelik"));
  check_name(server.get(query_target(last_name) + "&explain=false"), "json");
}

TEST_CASE("DESCRIBE gives what fetching the IRI gives") {
  const Library library(each_engine());
  const WebServer server(library.database, {"--view=cross", "--view=direct"});
  const auto described = [&](const std::string& query) {
    return fetched_graph(server, query_target(query));
  };
  for (const auto* name : {"author/id=1", "book/isbn=0-04", "author/id=1#fname", "schema#book"}) {
    const std::string iri = library.database.base() + name;
    CAPTURE(iri);
    CHECK(graph_difference(fetched_graph(server, "/resource?iri=" + form_encoded(iri)),
                           described("DESCRIBE <" + iri + ">")) == "");
  }
  Graph both = fetched_graph(server, "/db/book/isbn=0-01");
  both.merge(fetched_graph(server, "/db/book/isbn=0-02"));
  CHECK(graph_difference(both, described("DESCRIBE ?book { ?book book:editor 'Smith' }")) == "");
  CHECK(described("DESCRIBE <author/id=99>").empty());
}

TEST_CASE("SPARQLWrapper works against the endpoint") {
  const Library library;
  const WebServer server(library.database);
  CHECK(output_of({.words = {"/usr/bin/python3", "-c", sparql_wrapper_client, server.url("/sparql"),
                             last_name},
                   .environment = {{"no_proxy", "*"}, {"PYTHONUTF8", "1"}}}) ==
        "Çelik\nÇelik\nÇelik\nÇelik\nÇelik\nTrue\n4\nTrue\nrefused\n");
}

}  // namespace cw::test
