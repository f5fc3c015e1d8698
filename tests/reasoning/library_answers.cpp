// The library sample's knowledge files, one for each scenario of the CROSS paper.
#include <algorithm>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "drivers/base/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/answers.hpp"
#include "tests/support/reasoning/judge.hpp"

namespace cw::test {
namespace {

Words attaching(const Words& names) {
  Words options;
  for (const std::string& name : names) {
    options.push_back("--ak=" + source_path("samples/library/ak/" + name + ".ttl").string());
  }
  return options;
}

Words attaching_all() {
  Words names;
  for (const std::filesystem::path file : files_in(source_path("samples/library/ak"))) {
    names.push_back(file.stem());
  }
  return attaching(names);
}

std::multiset<Words> texts_of(const Answer& answer) {
  std::multiset<Words> rows;
  for (const Bindings& row : answer.rows) {
    Words texts;
    for (const auto& name : answer.variables) {
      texts.push_back(row.contains(name) ? row.at(name).text : "");
    }
    rows.insert(texts);
  }
  return rows;
}

struct Library : Database {
  explicit Library(Engine engine) : Database(engine, "library") { execute(library_sql()); }
};

}  // namespace

TEST_CASE("the library's queries have their known answers") {
  const Library library(each_engine());
  const auto known = nlohmann::json::parse(read_file(source_path("samples/library/answers.json")));
  REQUIRE_FALSE(known.at("cases").empty());
  for (const auto& one : known.at("cases")) {
    const auto query = one.at("query").get<std::string>();
    const Words call =
        attaching(one.at("ak").get<Words>()) +
        Words{"query", "--format=json", known.at("prefixes").get<std::string>() + query};
    for (const Words& mode : {Words{}, Words{"--no-pushdown"}}) {
      CAPTURE(query, mode);
      const Outcome outcome = library.run(call + mode);
      INFO(outcome.err);
      CHECK(outcome.status == 0);
      if (outcome.status != 0) continue;
      CHECK(texts_of(parse_answer(outcome.out, "json")) ==
            one.at("rows").get<std::multiset<Words>>());
    }
  }
}

TEST_CASE("with all the library's knowledge, each verb sees the graph that the rules give") {
  const Library library(each_engine());
  const Words options = attaching_all();
  const Graph dump = printed_graph(library, options + Words{"dump"});
  const Graph stated = printed_graph(library, options + Words{"dump", "--no-infer"});
  CHECK(judge_dump(stated, dump, library.base()).difference == "");

  for (const Words& mode : {Words{}, Words{"--no-pushdown"}}) {
    CAPTURE(mode);
    const Words query{"query", "--format=turtle", "CONSTRUCT WHERE { ?s ?p ?o }"};
    CHECK(graph_difference(dump, printed_graph(library, options + query + mode)) == "");
  }
  check_served(WebServer(library, options), dump, library.base());
}

TEST_CASE("a dump into a folder puts an entailed triple with its subject") {
  const Library library(Engine::sqlite);
  const Words options = attaching_all();
  library.output_of(options + Words{"dump", "--out", "rdf"});
  const auto check_holds = [&](const std::string& file, const std::string& statements) {
    CHECK(missing_from(read_graph(library.folder() / "rdf" / file),
                       expected_graph(library, statements)) == "");
  };
  check_holds("data/author.ttl", "<author/id=2> a <http://xmlns.com/foaf/0.1/Person> .");
  check_holds("data/book.ttl",
              "<book/isbn=0-01> <http://purl.org/dc/terms/creator> <author/id=2> .");
  check_holds("ak.ttl", ":famous-author rdfs:subClassOf :author .");
  CHECK(graph_difference(printed_graph(library, {"schema"}),
                         read_graph(library.folder() / "rdf/schema.ttl")) == "");

  Graph sum;
  for (const auto& file : files_in(library.folder() / "rdf")) {
    sum.merge(read_graph(library.folder() / "rdf" / file));
  }
  std::erase_if(sum, [&](const rdf::Quad& quad) { return quad.subject.is(library.base() + "ak"); });
  CHECK(graph_difference(printed_graph(library, options + Words{"dump"}), sum) == "");
}

TEST_CASE("the classified hierarchy is served with the knowledge, and not with the Schema") {
  const Library library(Engine::sqlite);
  const WebServer server(library, attaching({"subclass-from-table"}));
  const Graph hierarchy = expected_graph(library, ":famous-author rdfs:subClassOf :author .");
  CHECK(missing_from(fetched_graph(server, "/library/ak"), hierarchy) == "");
  CHECK(graph_difference(printed_graph(library, {"schema"}),
                         fetched_graph(server, "/library/schema")) == "");
}

TEST_CASE("a former name and a key's name can be fetched") {
  const Library library(each_engine());
  const WebServer server(library, attaching({"subclass-from-table", "instances-from-data"}));
  const auto check_serves = [&](const std::string& target, const std::string& statements) {
    CAPTURE(target);
    CHECK(missing_from(fetched_graph(server, target), expected_graph(library, statements)) == "");
  };
  const std::string author =
      "<famous-author/id=1> owl:sameAs <author/id=1> . "
      "<author/id=1> a :author , :famous-author ; :author.lname <author/id=1#lname> .";
  check_serves("/library/famous-author/id=1", author);
  check_serves("/resource?iri=" + library.base() + "famous-author/id%3D1", author);
  check_serves("/library/@Editor/Smith", R"(<@Editor/Smith> :book.editor-value "Smith" .)");
  check_serves("/library/@Editor/Jones%20%26%20Daughters",
               "<@Editor/Jones%20%26%20Daughters> a <http://example.org/library#Editor> .");
  CHECK(server.status_of("/library/famous-author/id=2") == 404);
  CHECK(server.status_of("/library/@Editor/smith") == 404);
}

}  // namespace cw::test
