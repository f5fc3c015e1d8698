// What the server answers: its routes, its formats and its HTTP.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"

namespace cw::test {
namespace {

constexpr const char* row = "/library/author/id=1";

struct Library : Database {
  explicit Library(Engine engine = Engine::sqlite) : Database(engine, "library") {
    execute(library_sql());
  }
};

std::string resource(const std::string& iri) {
  return "/resource?iri=" + percent_encoded(iri, is_letter);
}

Words accepting(const std::string& types) {
  return {"--header", "Accept: " + types};
}

// The target of the Link header's rel="next", or nothing.
std::string next_page(const Response& response, const std::string& path) {
  const auto links = response.header("link");
  const auto relation = links.find("rel=\"next\"");
  if (relation == std::string::npos) return {};
  const auto start = links.rfind('<', relation) + 1;
  const auto reference = links.substr(start, links.find('>', start) - start);
  return reference.starts_with('?') ? path + reference : target_of(reference);
}

}  // namespace

TEST_CASE("every IRI of a dump fetches, and the documents sum to the dump") {
  const Library library(each_engine());
  const auto dump = printed_graph(library, {"dump"});
  CHECK(graph_difference(dump, check_served(WebServer(library), dump, library.base())) == "");

  const Words direct{"--view=direct"};
  check_served(WebServer(library, direct), printed_graph(library, direct + Words{"dump"}),
               library.base());
}

TEST_CASE("a row comes with its cells and the rows that refer to it") {
  const Library library(each_engine());
  CHECK(graph_difference(expected_graph(library, R"(
    <author/id=3> a :author ; :same-author <author/id=3> ;
      :author.id <author/id=3#id> ; :author.lname <author/id=3#lname> .
    <author/id=3#id> :author.id-value 3 .
    <author/id=3#lname> :author.lname-value "Çelik" .
    <book-author/author=3;book=0-03> :book-author.author-ref <author/id=3> .)"),
                         fetched_graph(WebServer(library), "/library/author/id=3")) == "");
}

TEST_CASE("a table's address gives its triples") {
  const Library library(each_engine());
  library.execute("CREATE TABLE loose (n INTEGER); INSERT INTO loose VALUES (1), (1);");
  const WebServer server(library);
  for (const std::string table : {"book-author", "loose"}) {
    CHECK(graph_difference(printed_graph(library, {"dump", "--data-only", table}),
                           fetched_graph(server, "/library/" + table + "/")) == "");
  }
}

TEST_CASE("a change to the data shows in the next request") {
  const Library library(each_engine());
  const WebServer server(library);
  CHECK(server.status_of("/library/author/id=4") == 404);
  library.execute("INSERT INTO author VALUES (4, NULL, 'Novak');");
  check_mentions(server.get("/library/author/id=4").body, {"Novak"});
  check_mentions(server.get("/library/author/").body, {"Novak"});
  library.execute("UPDATE author SET lname = 'Horvat' WHERE id = 4;");
  check_mentions(server.get("/library/author/id=4").body, {"Horvat"});
  library.execute("DELETE FROM author WHERE id = 4;");
  CHECK(server.status_of("/library/author/id=4") == 404);
}

TEST_CASE("an IRI that names nothing is 404, however near it comes") {
  const Library library(each_engine());
  library.execute("INSERT INTO book VALUES ('abc', 'Letters', NULL);");
  const WebServer server(library);
  REQUIRE(server.status_of("/library/book/isbn=abc") == 200);
  for (const std::string path :
       {"author/id=9", "author/id=01", "author/id=1abc", "author/id=1.0",
        "author/id=", "author/id=99999999999999999999999", "author/id=1;id=1",
        "author/lname=Okafor", "book-author/author=1", "book-author/book=0-01;author=1",
        "book/isbn=ABC", "book/isbn=abc%20", "book/isbn=abc%00", "book/isbn=%FF",
        "book/isbn=%27%20OR%20%27%27%3D%27", "book/isbn=%5C", "nosuch/id=1", "nosuch/",
        "../elsewhere"}) {
    CAPTURE(path);
    CHECK(server.status_of("/library/" + path) == 404);
  }
}

TEST_CASE("what is hidden comes by no route") {
  const Library library(each_engine());
  const WebServer server(
      library, {"--exclude=famous-author", "--exclude=author.fname", "--where=author:id <> 2"});
  for (const std::string path : {"famous-author/id=1", "famous-author/", "author/id=2"}) {
    CAPTURE(path);
    CHECK(server.status_of("/library/" + path) == 404);
    CHECK(server.status_of(resource(library.base() + path)) == 404);
  }
  for (const auto* target : {row, "/library/author/", "/library/schema", "/library/book-author/",
                             "/.well-known/void", "/"}) {
    const auto response = server.get(target + std::string("?format=ntriples"));
    CHECK(response.status == 200);
    for (const auto* hidden : {"famous", "fname", "Ada", "Okafor", "author/id=2"}) {
      CHECK_THAT(response.body, !Catch::Contains(hidden));
    }
  }
}

TEST_CASE("the rows that refer to a row come a thousand a page") {
  const Database database(each_engine());
  database.execute(
      "CREATE TABLE hub (id INTEGER PRIMARY KEY); INSERT INTO hub VALUES (1);"
      "CREATE TABLE t (id INTEGER PRIMARY KEY, up INTEGER REFERENCES hub (id));"
      "INSERT INTO t SELECT n, 1 FROM " +
      numbers(database.engine(), 2500) + ";");
  const WebServer server(database);
  const auto link = database.base() + "schema#t.up-ref";
  std::vector<size_t> sizes;
  Graph all;
  for (std::string target = "/db/hub/id=1"; !target.empty() && sizes.size() < 5;) {
    const auto response = server.get(target);
    auto page = turtle(response.body);
    sizes.push_back(objects_of(page, link).size());
    all.merge(page);
    target = next_page(response, "/db/hub/id=1");
  }
  CHECK(sizes == std::vector<size_t>{1000, 1000, 500});
  CHECK(objects_of(all, link).size() == 2500);
  CHECK(server.status_of("/db/hub/id=1?page=many") == 400);
}

TEST_CASE("/resource describes any IRI, and the knowledge has a document of its own") {
  const Library library;
  const auto* statements = "ex:ada ex:wrote <book/isbn=0-01> ; ex:home [ ex:city 'Lund' ] .";
  library.folder().write("library.ak.ttl", with_prefixes(statements));
  const WebServer server(library);
  auto knowledge = expected_graph(library, statements);
  CHECK(graph_difference(knowledge, fetched_graph(server, resource("http://example.org/ada"))) ==
        "");
  CHECK(graph_difference(fetched_graph(server, row),
                         fetched_graph(server, resource(library.base() + "author/id=1"))) == "");
  check_mentions(server.get(resource(library.base() + "author/id=1#fname")).body, {"Ada"});
  CHECK(server.status_of(resource("http://example.org/nobody")) == 404);
  CHECK(server.status_of("/resource") == 400);

  knowledge.merge(expected_graph(library, "<ak> a owl:Ontology ; owl:imports <schema> ."));
  CHECK(graph_difference(knowledge, fetched_graph(server, "/library/ak")) == "");
}

TEST_CASE("a term's description joins the Schema and the knowledge") {
  const Library library;
  library.folder().write("library.ak.ttl", with_prefixes(":book rdfs:seeAlso ex:books ."));
  CHECK(missing_from(fetched_graph(WebServer(library), resource(library.base() + "schema#book")),
                     expected_graph(library, ":book a owl:Class ; rdfs:seeAlso ex:books .")) == "");
}

TEST_CASE("routes follow the base's path") {
  const Library library;
  const std::string base = GENERATE("https://data.example.org/", "http://example.org/a/b/");
  const Words options{"--base", base};
  check_served(WebServer(library, options), printed_graph(library, options + Words{"dump"}), base);
}

TEST_CASE("Accept or ?format= chooses among all the formats") {
  const Library library;
  const WebServer server(library);
  const std::string target = GENERATE(as<std::string>(), row, "/library/book/", "/library/schema");
  const auto expected = fetched_graph(server, target);
  for (const auto& format : all_formats()) {
    CAPTURE(target, format.name);
    const auto response = server.get(target, accepting(format.media_type));
    CHECK(response.media_type() == format.media_type);
    check_mentions(response.header("vary"), {"Accept"});
    CHECK(graph_difference(expected, parsed_by_others(format, response.body)) == "");
    CHECK(server.get(target + "?format=" + format.name, accepting("text/turtle")).media_type() ==
          format.media_type);
  }
}

TEST_CASE("Accept is weighed, and Turtle is the default") {
  const Library library;
  const WebServer server(library);
  const auto chosen = [&](const std::string& types) {
    return server.get(row, accepting(types)).media_type();
  };
  CHECK(chosen("") == "text/turtle");
  CHECK(chosen("*/*") == "text/turtle");
  CHECK(chosen("text/turtle;q=0.2, application/rdf+xml;q=0.9") == "application/rdf+xml");
  CHECK(chosen("*/*;q=0.1, Application/N-Triples") == "application/n-triples");
  CHECK(chosen("text/turtle;q=0, */*") != "text/turtle");
  CHECK(server.get(row, accepting("image/png")).status == 406);
  CHECK(server.status_of(row + std::string("?format=yaml")) == 400);
}

TEST_CASE("HEAD gives the headers of GET, and one connection serves many requests") {
  const Library library;
  const WebServer server(library);
  const auto head = server.get(row, {"--head"});
  CHECK(head.status == 200);
  CHECK(head.media_type() == "text/turtle");
  if (head.headers.contains("content-length")) {
    CHECK(std::stoul(head.header("content-length")) == server.get(row).body.size());
  }
  // A body after HEAD would be taken for the start of the next response.
  Words call = curl();
  for (const auto* method : {"--head", "--get"}) {
    for (const auto* target : {row, "/library/book/", "/library/nosuch"}) {
      call = call + Words{method,
                          "--noproxy",
                          "*",
                          "--output",
                          "/dev/null",
                          "--write-out",
                          "%{http_code}/%{num_connects} ",
                          server.url(target),
                          "--next"};
    }
  }
  call.pop_back();
  CHECK(output_of({.words = call}) == "200/1 200/0 404/0 200/0 200/0 404/0 ");
}

TEST_CASE("an old client gets a whole table, and a bad request does no harm") {
  const Library library;
  const WebServer server(library);
  CHECK(graph_difference(fetched_graph(server, "/library/book/"),
                         turtle(server.get("/library/book/", {"--http1.0", "--raw"}).body)) == "");
  const auto refusal = server.get(row, {"--request", "DELETE"});
  CHECK(refusal.status == 405);
  check_mentions(refusal.header("allow"), {"GET", "HEAD"});
  CHECK(server.status_of("/two words") == 400);
  CHECK(server.status_of("/library/author/id=%") / 100 == 4);
  CHECK(server.status_of("/" + std::string(100'000, 'x')) / 100 != 2);
  CHECK(server.status_of(row) == 200);
}

TEST_CASE("/health names the databases, and VoID describes the view") {
  const Library library;
  const WebServer server(library);
  const auto health = server.get("/health");
  CHECK(health.status == 200);
  CHECK(health.media_type() == "application/json");
  check_mentions(nlohmann::json::parse(health.body).dump(), {"library"});

  const std::string ns = "http://rdfs.org/ns/void#";
  const auto description = fetched_graph(server, "/.well-known/void");
  CHECK(contains(objects_of(description, rdf::type), rdf::iri(ns + "Dataset")));
  CHECK(objects_of(description, ns + "uriSpace") == std::vector{rdf::literal(library.base())});
  CHECK(contains(objects_of(description, ns + "class"), rdf::iri(library.base() + "schema#book")));
  CHECK(graph_difference(description, fetched_graph(server, "/")) == "");
}

TEST_CASE("the access log has a line a request") {
  const Library library;
  const WebServer server(library);
  server.get(row);
  server.get("/library/author/id=99", {"--head"});
  REQUIRE(server.logs("id=1"));
  REQUIRE(server.logs("id=99"));
  CHECK_THAT(server.log(), Catch::Matches("[^]*GET /library/author/id=1.* 200[^]*") &&
                               Catch::Matches("[^]*HEAD /library/author/id=99.* 404[^]*"));
}

}  // namespace cw::test
