// What a client can't get from a server by any route: what is hidden, files, other hosts, a write.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/client.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

// Each hidden name and value has "zq" in it, and nothing else does.
constexpr const char* planted_sql = R"(
CREATE TABLE zqvault (id INTEGER PRIMARY KEY, code VARCHAR(20), owner INTEGER);
CREATE TABLE person (id INTEGER PRIMARY KEY, name VARCHAR(20) NOT NULL, zqsalary VARCHAR(20) UNIQUE,
  zqflag INTEGER, vault INTEGER, boss INTEGER,
  FOREIGN KEY (vault) REFERENCES zqvault (id), FOREIGN KEY (boss) REFERENCES person (id));
CREATE TABLE note (id INTEGER PRIMARY KEY, person INTEGER, person_id INTEGER, body VARCHAR(20),
  FOREIGN KEY (person) REFERENCES person (id));
CREATE TABLE badge (zqcode VARCHAR(20) NOT NULL UNIQUE, person INTEGER,
  FOREIGN KEY (person) REFERENCES person (id));
CREATE TABLE zqaudit (id INTEGER PRIMARY KEY, person INTEGER,
  FOREIGN KEY (person) REFERENCES person (id));
INSERT INTO zqvault VALUES (1, 'zqcombination', 1);
INSERT INTO person VALUES (1, 'Ada', 'zqplenty', 0, 1, NULL), (2, 'zqghost', 'zqmore', 1, 1, 1),
  (3, 'Cy', 'zqless', 0, NULL, 2);
INSERT INTO note VALUES (1, 1, 1, 'seen'), (2, 2, 2, 'also seen'), (3, 1, 1, 'zqdraft');
INSERT INTO badge VALUES ('zqkey', 1);
INSERT INTO zqaudit VALUES (1, 1);
)";

constexpr const char* planted_knowledge = R"(
@prefix zqa: <zqvault#> . @prefix zqb: <zqvault/> . @prefix zqc: <schema#zqvault.> .
:person.zqsalary-value rdfs:subPropertyOf ex:pay . <person#zqsalary> rdfs:subPropertyOf ex:pay .
:zqvault rdfs:subClassOf ex:Thing . :person rdfs:subClassOf ex:Thing .
:person cw:uniqueKey "zqsalary" .
:note cw:foreignKey '(person_id) REFERENCES zqvault (id)' .
<zqvault/id=1> ex:note "about a row" .
ex:Rich owl:equivalentClass [ owl:onProperty :person.zqsalary ; owl:someValuesFrom owl:Thing ] .
)";

Words hiding() {
  return {"--view=cross",
          "--view=direct",
          "--exclude=zq*",
          "--exclude=person.zqsalary",
          "--exclude=*.zqflag",
          "--exclude=badge.zqcode",
          "--where=person:zqflag = 0",
          "--where=note:body <> 'zqdraft'"};
}

Words targets_for(const std::string& query) {
  const std::string target = query_target(query);
  return {target, target + "&explain=true", target + "&explain=true&analyze=true"};
}

Words every_route() {
  Words targets{"/",
                "/health",
                "/metrics",
                "/sparql",
                "/.well-known/void",
                "/db/",
                "/db/schema",
                "/db/ak",
                "/resource?iri=http://example.org/Thing",
                "/?show=rows.csv&iri=" + form_encoded("http://localhost:2020/db/schema#person"),
                "/db/person/id=1?via=" + form_encoded("http://localhost:2020/db/person#ref-boss")};
  for (const std::string page :
       {"knowledge", "check", "suggestions", "sizes", "terms", "suggestions.ttl&id=none", "none"})
    targets.push_back("/?show=" + page);
  for (const std::string path : {"person", "person/", "person/id=1", "person/id=2", "person/id=3",
                                 "note/", "note/id=2", "note/id=3", "badge", "badge/"})
    targets.push_back("/db/" + path);
  for (const char* query :
       {"SELECT * { ?s ?p ?o }", "DESCRIBE <person/id=1> <person/id=2>", "SELECT * { ?s a ?c }",
        "SELECT * { ?n <note#ref-person>/<person#name> ?name }",
        "SELECT * { ?b <badge#person> ?p }", "SELECT * { <person/id=3> (!<x>|^!<x>)* ?o }",
        "SELECT * { ?s <http://example.org/pay> ?o }", "SELECT * { ?s :person.salary ?o }",
        "SELECT * { ?s a :vault }", "SELECT * { ?s vault:x ?o"})
    targets = targets + targets_for(query);
  return targets;
}

// For a client that has guessed a name, with NAME in its place.
Words guesses() {
  return Words{"/db/NAME",
               "/db/NAME/",
               "/db/NAME/id=1",
               "/db/badge/zqcode=NAME",
               "/resource?iri=" + form_encoded("http://localhost:2020/db/schema#person.NAME"),
               "/resource?iri=" + form_encoded("http://localhost:2020/db/person/id=1#NAME"),
               "/?show=rows.csv&iri=" + form_encoded("http://localhost:2020/db/schema#NAME")} +
         Words{query_target("ASK { { ?s a :NAME } UNION { ?s <person#NAME> ?o } }"),
               query_target("ASK { ?s :person.NAME ?o }") + "&explain=true",
               query_target("SELECT * { ?s ?p 'NAME' }") + "&format=csv"};
}

}  // namespace

TEST_CASE("secrets: no route shows a hidden name or value, or that a guess at one is right") {
  const Database database(each_engine());
  database.execute(planted_sql);
  database.folder().write("db.ak.ttl", with_prefixes(planted_knowledge));
  const WebServer server(database, hiding());
  HttpClient client(server);

  std::string all;
  for (const std::string& target : every_route()) {
    for (const char* accept : {"*/*", "text/html"}) {
      const Response response = client.get(target, accept);
      CAPTURE(target, accept);
      CHECK(response.complete);
      CHECK(response.status < 500);
      CHECK_THAT(response.body, !Catch::Contains("zq", Catch::CaseSensitive::No));
      all += response.body;
    }
  }
  check_mentions(all, {"Ada", "also seen", "SELECT", "cross_wrap_requests_total"});
  CHECK(client.query("ASK { ?s ?p <person/id=2> }", "text/csv").body ==
        client.query("ASK { FILTER(false) }", "text/csv").body);

  for (const std::string& guess : guesses()) {
    const Response wrong = client.get(replace_all(guess, "NAME", "zqwrong"));
    for (const char* name : {"zqvault", "zqsalary", "zqplenty", "zqghost", "zqkey"}) {
      const Response right = client.get(replace_all(guess, "NAME", name));
      CAPTURE(guess, name);
      CHECK(right.status == wrong.status);
      CHECK(replace_all(right.body, name, "zqwrong") == wrong.body);
    }
  }
}

TEST_CASE("secrets: a failure's text stays in the log") {
  const Database database(Engine::sqlite);
  database.execute(planted_sql);
  const WebServer server(database, {"--where=person:zqflag = 0"});
  database.execute("ALTER TABLE person DROP COLUMN zqflag;");
  REQUIRE(server.logs("zqflag"));
  HttpClient client(server);
  for (const char* accept : {"*/*", "text/html"}) {
    CHECK(client.get("/db/person/id=1", accept).status == 500);
    for (const std::string& target : {std::string("/db/person/"), std::string("/?show=knowledge"),
                                      query_target("SELECT * { ?s a :person }")}) {
      CAPTURE(target, accept);
      CHECK_THAT(client.get(target, accept).body, !Catch::Contains("no such column"));
    }
  }
}

TEST_CASE("secrets: no request reads a file, reaches another server or writes") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  const auto file = database.folder().write("private.ttl", "<a:s> <a:p> 'confidential' .");
  const std::string before = read_file(database.folder() / "db.db");
  const Words files = files_in(database.folder().path());
  const WebServer other(database);
  const WebServer server(database);
  HttpClient client(server);

  Words targets{"/private.ttl", "/db/../private.ttl", "/?asset=private.ttl", file.string(),
                "/?asset=" + form_encoded(file.string())};
  for (const std::string& iri : {"file://" + file.string(), other.url("/db/schema")}) {
    const std::string named = "<" + iri + ">";
    const std::string encoded = form_encoded(iri);
    targets =
        targets +
        Words{"/resource?iri=" + encoded,
              "/?show=rows.csv&iri=" + encoded,
              query_target("SELECT * FROM " + named + " { ?s ?p ?o }"),
              query_target("SELECT * FROM NAMED " + named + " { GRAPH ?g { ?s ?p ?o } }"),
              query_target("SELECT * { SERVICE SILENT " + named + " { ?s ?p ?o } }"),
              query_target("DESCRIBE " + named),
              query_target("LOAD " + named),
              query_target("SELECT * { ?s ?p ?o }") + "&default-graph-uri=" + encoded,
              query_target("SELECT * { GRAPH ?g { ?s ?p ?o } }") + "&named-graph-uri=" + encoded};
  }
  for (const std::string& target : targets) {
    for (const char* accept : {"*/*", "text/html"}) {
      CAPTURE(target, accept);
      const Response response = client.get(target, accept);
      CHECK(response.complete);
      CHECK_FALSE(has_text(response.body, "confidential"));
    }
  }
  CHECK(server.get("/sparql", {"--data", "update=CLEAR+ALL"}).status == 400);
  CHECK(post_query(server, "DELETE WHERE { ?s ?p ?o }").status == 400);
  CHECK(post_query(server, R"(ASK { ?s ?p "'; DELETE FROM book; --" })").status == 200);
  CHECK(server.get("/?show=suggestions.ttl", {"--data", "id=../private.ttl"}).status == 409);
  for (const char* method : {"POST", "PUT", "PATCH", "DELETE"})
    CHECK(server.get("/db/ak", {"--request", method, "--data", "<a:s> <a:p> 1 ."}).status == 405);

  CHECK(other.status_of("/health") == 200);
  CHECK(other.logs("/health"));
  CHECK(occurrences(other.log(), "127.0.0.1 [") == 1);
  CHECK(files_in(database.folder().path()) == files);
  CHECK((read_file(database.folder() / "db.db") == before));
}

}  // namespace cw::test
