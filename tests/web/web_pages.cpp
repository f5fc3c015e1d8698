// The web page as a browser with no script gets it.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/server/pages.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

Words library_knowledge() {
  Words options;
  for (const std::string& file : files_in(source_path("samples/library/ak")))
    options = options + Words{"--ak", source_path("samples/library/ak") / file};
  return options;
}

TEST_CASE("web: a browser gets pages, and every other client what it got before") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const WebServer server(library);
  const std::string target =
      GENERATE(as<std::string>(), "/", "/library/author/id=1", "/library/author/",
               "/library/schema", "/library/ak", "/sparql");
  CAPTURE(target);
  const auto type_for = [&](const std::string& accept) {
    return server.get(target, {"--header", "Accept: " + accept}).media_type();
  };
  const Response page = server.get(target, as_browser);
  CHECK(page.media_type() == "text/html");
  CHECK(page.header("vary") == "Accept, Accept-Encoding");
  check_mentions(page.header("content-security-policy"),
                 {"default-src 'none'", "script-src 'self';"});
  CHECK(type_for("text/html") == "text/html");
  CHECK(server.get(target + "?format=html").media_type() == "text/html");
  CHECK(server.get(target + "?format=turtle", as_browser).media_type() == "text/turtle");
  for (const char* accept :
       {"*/*", "text/*", "text/html, text/turtle", "text/turtle, text/html;q=0.5",
        "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"})
    CHECK(type_for(accept) == "text/turtle");
}

TEST_CASE("web: a row shows its values by their columns, and its links both ways") {
  const Words options =
      GENERATE(Words{}, Words{"--view", "direct"}, Words{"--view", "direct", "--view", "cross"},
               Words{"--no-pushdown"}, Words{"--dialect", "generic"}, Words{"--data-only"});
  CAPTURE(options);
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const WebServer server(library, options);
  check_mentions(page_text(server, "/library/author/id=3"),
                 {"Values id 3 fname no value lname Çelik Links in", "author book-author 3, 0-03"});
  check_mentions(page_text(server, "/library/book-author/author=2;book=0-01"),
                 {"Values author 2 book 0-01 Links out", "author Bruno Okafor", "book Salt Roads"});
  check_mentions(page_text(server, "/library/book/"),
                 {"4 rows Row isbn title editor book 0-01 0-01 Salt Roads Smith book 0-02",
                  "isbn key", "title required"});
  const Response missing = server.get("/library/author/id=9", as_browser);
  CHECK(missing.status == 404);
  CHECK(missing.media_type() == "text/html");
}

TEST_CASE("web: rows come a page at a time in the order of their keys, also those with no name") {
  const Database database(each_engine());
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY); CREATE TABLE note (words VARCHAR(9), t INTEGER "
      "REFERENCES t (id));"
      "INSERT INTO t SELECT n FROM " +
      numbers(database.engine(), 45) +
      ";"
      "INSERT INTO note VALUES ('first', 1), ('second', 2), ('third', 2);");
  const WebServer server(database);
  check_mentions(page_text(server, "/db/t/"), {"1–20 of 45", "t 9 9 t 10 10", "t 20 20 Columns"});
  check_mentions(page_text(server, "/db/t/?page=3"), {"41–45 of 45", "Row id t 41 41"});
  check_mentions(page_text(server, "/db/t/?page=4"), {"no rows this far on"});
  CHECK(server.get("/db/t/?page=0", as_browser).status == 400);
  check_mentions(page_text(server, "/db/note/"),
                 {"3 rows words t", "first t 1", "second t 2", "third t 2"});
  const std::string two = page_text(server, "/db/t/id=2");
  check_mentions(two, {"words second", "words third"});
  CHECK_FALSE(has_text(two, "first"));
  const std::string via =
      "via=" + percent_encoded(database.base() + "schema#note.t-ref", is_letter);
  check_mentions(page_text(server, "/db/t/id=2?" + via), {"2 rows words t", "second t 2"});
  const std::string rows =
      server
          .get("/?show=rows.csv&iri=" + percent_encoded(database.base() + "schema#note", is_letter))
          .body;
  check_mentions(rows, {"row,words,t\r\n", ",third,2\r\n"});
}

TEST_CASE("web: inferred facts are marked, and the others are not") {
  const Database database(each_engine());
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(9), up INTEGER REFERENCES t (id));"
      "CREATE TABLE u (id INTEGER PRIMARY KEY); INSERT INTO u VALUES (7);"
      "INSERT INTO t VALUES (1, 'top', NULL), (2, 'mid', 1), (3, 'low', 2);");
  database.folder().write("k.ttl", with_prefixes(R"(
      :t.up-ref rdfs:subPropertyOf ex:under . ex:under a owl:TransitiveProperty .
      :t rdfs:subClassOf ex:Node . :u rdfs:subClassOf :t . <t/id=3> ex:says "hello" .)"));
  const WebServer server(database, {"--ak", "k.ttl"});
  const std::string low = page_text(server, "/db/t/id=3");
  check_mentions(low, {"t · Node inferred low", "up mid ex:under", "mid inferred", "top inferred",
                       "ex:says hello"});
  CHECK(occurrences(low, "inferred") == 3);
  const std::string top = page_text(server, "/db/t/id=1");
  check_mentions(top, {"t · up mid", "low inferred", "mid inferred"});
  CHECK(occurrences(top, "inferred") == 3);
  check_mentions(page_text(server, "/db/t/"), {"t 1 1 top", "u 7 inferred"});
}

TEST_CASE("web: every link leads somewhere, under any base and prefix") {
  const Database database(Engine::sqlite);
  database.execute(R"(
      CREATE TABLE sparql (id TEXT PRIMARY KEY NOT NULL);
      CREATE TABLE ".." (id INTEGER PRIMARY KEY, "a b" TEXT REFERENCES sparql (id));
      INSERT INTO sparql VALUES ('a/../b?c#d%20 é\');
      INSERT INTO ".." SELECT 1, id FROM sparql;)");
  const Words options =
      GENERATE(Words{}, Words{"--base", "http://example.org/", "--view", "direct"},
               Words{"--base", "https://example.org/a/é/"}, Words{"--base", "urn:example:"});
  CAPTURE(options);
  check_mentions(words_of(crawl(WebServer(database, options))),
                 {"Values id 1 a b a/../b?c#d%20 é\\ Links out"});
}

TEST_CASE("web: every link leads somewhere with knowledge, and every example runs") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const WebServer server(library, library_knowledge());
  const std::string text = words_of(crawl(server));
  check_mentions(text,
                 {"dc:creator", "Editor hasKey ( book.editor-value ) instances-from-data.ttl:8",
                  "makes no new individuals", "1 violation of 1 constraint", "book/isbn=0-04"});
  size_t examples = 0;
  for (const std::string& reference : references_in(server.get("/sparql", as_browser).body)) {
    if (!has_text(reference, "query=")) continue;
    CAPTURE(reference);
    CHECK(has_text(server.get(target_from("/sparql", reference), as_browser).body, "<tbody>"));
    ++examples;
  }
  CHECK(examples >= 7);
  CHECK_FALSE(has_text(text, source_path("samples").string()));
}

TEST_CASE("web: a mapping's classes, links and rows are shown, under its own IRIs") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  library.folder().write("map.ttl", with_prefixes(R"(@prefix rr: <http://www.w3.org/ns/r2rml#> .
      ex:people rr:logicalTable [ rr:tableName "author" ] ;
        rr:subjectMap [ rr:template "http://other.example/person/{id}" ; rr:class ex:Person ] ;
        rr:predicateObjectMap [ rr:predicate ex:name ; rr:objectMap [ rr:template "Dr {lname}" ; rr:termType rr:Literal ] ] .
      ex:books rr:logicalTable [ rr:tableName "book" ] ;
        rr:subjectMap [ rr:template "http://other.example/book/{isbn}" ; rr:class ex:Book ] ;
        rr:predicateObjectMap [ rr:predicate ex:title ; rr:objectMap [ rr:column "title" ] ] ,
          [ rr:predicate rdf:type ; rr:objectMap [ rr:template "http://other.example/by/{editor}" ] ] .
      ex:credits rr:logicalTable [ rr:sqlQuery "SELECT author, book FROM \"book-author\"" ] ;
        rr:subjectMap [ rr:template "http://other.example/book/{book}" ] ;
        rr:predicateObjectMap [ rr:predicate ex:by ; rr:objectMap [ rr:template "http://other.example/person/{author}" ] ] .)"));
  const std::string text = words_of(crawl(WebServer(library, {"--mapping", "map.ttl"})));
  check_mentions(text,
                 {"2 classes and 1 link", "book/0-03 Winter Grammar Dr Çelik", "by → Person",
                  "Links in Book · by", "Classes that the data names", "Class Smith", "2 rows"});
}

TEST_CASE("web: a stored ontology is shown by its own classes") {
  const Database database(Engine::sqlite);
  database.folder().write("pets.ttl", with_prefixes(R"(
      ex:Pet a owl:Class . ex:Dog a owl:Class ; rdfs:subClassOf ex:Pet . ex:Person a owl:Class .
      ex:owner a owl:ObjectProperty ; rdfs:domain ex:Pet ; rdfs:range ex:Person .
      ex:name a owl:DatatypeProperty .
      ex:d1 a ex:Dog ; ex:name "Rex" ; ex:owner ex:p1 . ex:p1 ex:name "Ann" .)"));
  database.output_of({"store", "pets.ttl"});
  check_mentions(words_of(crawl(WebServer(database))),
                 {"3 classes and 1 link", "Subclasses Dog", "→ Person", "owner Ann", "owner Rex"});
}

TEST_CASE("web: names, values and IRIs never become markup or a script's address") {
  const Database database(Engine::sqlite);
  database.execute(R"sql(
      CREATE TABLE "<blink>'" ("' onclick='x" TEXT PRIMARY KEY NOT NULL, name TEXT, n INTEGER);
      INSERT INTO "<blink>'" VALUES ('javascript:alert(1)', '</textarea><blink>', '<blink>');)sql");
  database.folder().write(
      "k.ttl", with_prefixes("<javascript:alert(1)> a owl:Class ; rdfs:comment \"<blink>\" ."));
  const WebServer server(database, {"--ak", "k.ttl"});
  std::string all = crawl(server);
  for (const std::string& target : {editor_with("SELECT * { ?s ?p ?o } # </textarea><blink>"),
                                    editor_with("<blink> '"), std::string("/db/<blink>")})
    all += server.get(target, as_browser).body;
  check_mentions(words_of(all), {"name </textarea><blink>", "javascript:alert(1)"});
  for (const char* markup : {"<blink", "' onclick", "href='javascript"})
    CHECK_FALSE(has_text(all, markup));
}

TEST_CASE("web: what is hidden is on no page") {
  const Database database(Engine::sqlite);
  database.execute(
      "CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, salary TEXT); CREATE TABLE vault (id "
      "INTEGER);"
      "INSERT INTO t VALUES (1, 'Ann', 'plenty'), (2, 'Ghost', 'plenty');");
  const std::string knowledge = ":t.salary rdfs:range ex:Pay . :t.nam rdfs:label \"typo\" .\n";
  database.folder().write("k.ttl", with_prefixes(knowledge));
  const WebServer server(database, {"--ak", "k.ttl", "--exclude", "t.salary", "--exclude", "vault",
                                    "--where", "t:name <> 'Ghost'"});
  database.folder().write("k.ttl", with_prefixes(knowledge + ":t cw:uniqueKey \"salar\" ."));
  REQUIRE(server.logs("last good view"));
  const std::string all =
      crawl(server) + server.get("/?show=terms").body +
      server.get(editor_with("SELECT * { ?s ?p ?o }") + "&show=plan", as_browser).body;
  check_mentions(all, {"Ann", "k.ttl:2", "SELECT"});
  for (const char* secret : {"salar", "plenty", "vault", "Ghost"}) {
    CAPTURE(secret);
    CHECK_FALSE(has_text(all, secret));
  }
}

TEST_CASE("web: the knowledge page follows its files, with their warnings and errors") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const std::string file =
      library.folder().write("k.ttl", with_prefixes(":author.fnam rdfs:label \"x\" ."));
  const WebServer server(library, {"--ak", file});
  const auto says = [&](const std::string& text) {
    return eventually([&] { return has_text(page_text(server, "/?show=knowledge"), text); });
  };
  CHECK(says("k.ttl 1 statement"));
  CHECK(says("Did you mean :author.fname?"));
  library.folder().write("k.ttl", "\n\nnot Turtle");
  CHECK(says("The last reload failed k.ttl"));
  CHECK_FALSE(has_text(page_text(server, "/?show=knowledge"), library.folder().path().string()));
  library.folder().write("k.ttl", with_prefixes(":author owl:disjointWith :book ."));
  CHECK(says("author disjointWith book disjointness yields no facts"));
  CHECK_FALSE(has_text(page_text(server, "/?show=knowledge"), "Did you mean"));
}

TEST_CASE("web: the editor answers with no script, and places errors") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const WebServer server(library);
  const std::string titles = editor_with("SELECT ?b { ?b a :book }");
  check_mentions(page_text(server, titles), {"4 rows in", "book/isbn=0-04"});
  check_mentions(page_text(server, titles + "&show=plan"), {"Fetch from library", "FROM \"book\""});
  check_mentions(page_text(server, titles + "&show=timings"), {"4 read"});
  check_mentions(page_text(server, editor_with("ASK { ?s ?p ?o }")), {" Yes "});
  check_mentions(page_text(server, editor_with("SELECT * { ?a ?b ?c . ?d ?e ?f }")),
                 {"The first 1,000 rows"});
  const Response broken = server.get(editor_with("SELECT *\n{ ?s ?p }"), as_browser);
  CHECK(broken.status == 400);
  check_mentions(broken.body, {"data-line='2' data-column='9'"});
  const auto terms = nlohmann::json::parse(server.get("/?show=terms").body);
  check_mentions(terms.dump(), {":book.title/:book.title-value", ":book-author.book-ref"});
  const auto sizes = nlohmann::json::parse(server.get("/?show=sizes").body);
  CHECK(sizes[library.base() + "schema#book"] == 4);
  CHECK(server.get("/", {"--data", "x"}).status == 405);
}

}  // namespace
}  // namespace cw::test
