// Several sources as one graph: the sample, and what happens when one of them is down.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

std::filesystem::path sample(const std::string& name) {
  return source_path("samples/mediation/" + name);
}

// The sample's databases, with billing on a server that the test can stop.
struct Mediation {
  explicit Mediation(Engine of_billing) : billing(of_billing, "billing") {
    crm.execute(read_file(sample("crm.sql")) +
                "CREATE TABLE office (id INTEGER PRIMARY KEY); INSERT INTO office VALUES (1);");
    billing.execute(read_file(sample("billing.sql")));
    archive.execute(read_file(sample("archive.sql")));
  }

  Words options(const std::filesystem::path& knowledge = sample("people.ttl")) const {
    return billing.source() + archive.source() + Words{"--view=direct", "--ak", knowledge};
  }
  DatabaseServer& billing_server() const { return DatabaseServer::of(billing.engine()); }

  Database crm{Engine::sqlite, "crm"};
  Database billing;
  Database archive{Engine::sqlite, "archive"};
};

Words needing_billing() {
  return {"SELECT ?x { ?x a <../billing/payer> }",
          "SELECT ?x { ?x a ex:Person }",
          "SELECT (COUNT(*) AS ?n) { ?x ex:email ?m }",
          "SELECT ?x { ?x a <client> OPTIONAL { ?x ex:owes ?i } }",
          "SELECT ?x { ?x a <client> FILTER NOT EXISTS { ?x ex:owes ?i } }",
          "SELECT ?x { ?x ex:raised|ex:owes ?y }",
          "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
          "SELECT (COUNT(*) AS ?n) { ?s a ?c }",
          "SELECT (COUNT(*) AS ?n) { <client/id=1> ?p ?o }",
          "DESCRIBE <@Person/ada%40example.org>"};
}

Words not_needing_billing() {
  return {"SELECT ?x ?n { ?x a <client> ; ex:name ?n }",
          "SELECT ?t ?since { ?x ex:raised ?t ; ex:memberSince ?since }",
          "SELECT ?p ?o { <office/id=1> ?p ?o }"};
}

nlohmann::json states_at(const WebServer& server) {
  return nlohmann::json::parse(server.get("/health").body).at("sources");
}

void check_names_billing(const Response& response) {
  CHECK(response.status == 503);
  check_mentions(response.body, {"\"billing\""});
}

void check_without_billing(const WebServer& server, const std::vector<Answer>& expected) {
  for (const std::string& query : needing_billing()) {
    CAPTURE(query);
    check_names_billing(post_query(server, query, "*/*"));
  }
  for (size_t i = 0; i < expected.size(); ++i)
    CHECK(answer_difference(expected[i], answer_to(server, not_needing_billing()[i])) == "");
  for (const std::string path :
       {"/billing/invoice/no=1", "/billing/invoice/", "/crm/client/id=1"}) {
    CAPTURE(path);
    check_names_billing(server.get(path));
  }
  for (const std::string path : {"/crm/office/id=1", "/crm/office/", "/crm/schema"})
    CHECK(server.status_of(path) == 200);
  CHECK(server.status_of("/health") == 503);
  CHECK(states_at(server) == nlohmann::json{{"crm", "up"}, {"billing", "down"}, {"archive", "up"}});
}

}  // namespace

TEST_CASE("the mediation sample joins three engines, and leaves nothing behind") {
  const TempDir scratch;
  permissions(scratch.path(), std::filesystem::perms::others_exec,
              std::filesystem::perm_options::add);
  const Outcome outcome =
      run({.words = {sample("run.sh"), "--format=csv"},
           .environment = {{"CROSS_WRAP", program_path()}, {"TMPDIR", scratch.path()}},
           .stop_signal = SIGTERM});
  INFO(outcome.err);
  CHECK(outcome.status == 0);
  CHECK(count_warnings(outcome.err) == 0);
  CHECK(outcome.out ==
        "person,name,tickets,owed,since\r\n"
        "http://localhost:2020/crm/@Person/ada%40example.org,Ada Lund,2,150.75,1998\r\n"
        "http://localhost:2020/crm/@Person/ben%40example.org,Ben Okafor,1,99.99,\r\n"
        "http://localhost:2020/crm/client/id=3,Cy Moreau,1,,\r\n");
  CHECK(is_empty(scratch.path()));
}

TEST_CASE("a source that is down fails the requests that need it, by name, and no others") {
  const Mediation company(each_server_engine());
  const WebServer early(company.crm, company.options());
  std::vector<Answer> expected;
  for (const std::string& query : not_needing_billing())
    CHECK(!expected.emplace_back(answer_to(early, query)).rows.empty());
  const std::string whole = read_file(sample("people.rq"));
  const Answer of_whole = answer_to(early, whole);

  company.billing_server().stop();
  const WebServer late(company.crm, company.options());
  CHECK(count_warnings(late.log()) == 1);
  check_without_billing(early, expected);
  check_without_billing(late, expected);

  const auto ask = [&](const std::string& query) {
    return company.crm.run(company.options() + Words{"query", query});
  };
  CHECK(ask(not_needing_billing()[0]).status == 0);
  check_failure(ask(whole), 1, {"\"billing\""});
  CHECK(ask(whole).out.empty());
  for (const std::string verb : {"dump", "schema", "check"})
    check_failure(company.crm.run(company.options() + Words{verb}), 1, {"\"billing\""});

  company.billing_server().start();
  for (const WebServer* server : {&early, &late}) {
    CHECK(eventually([&] { return server->status_of("/health") == 200; }));
    CHECK(answer_difference(of_whole, answer_to(*server, whole)) == "");
  }
}

TEST_CASE("a source that was never reached puts in doubt the rows that it could rename") {
  const Mediation company(Engine::postgresql);
  company.billing_server().stop();
  const std::string knowledge = GENERATE(
      "ex:mail a owl:InverseFunctionalProperty . <client#email> rdfs:subPropertyOf ex:mail ."
      "<../billing/payer#mail> rdfs:subPropertyOf ex:mail .",
      "<client> owl:hasKey ( <client#email> ) . <../billing/payer#a> rdfs:subPropertyOf"
      " <client#email> . <../billing/payer#b> rdfs:subPropertyOf <client#email> .",
      "<client/id=1> owl:sameAs <../billing/payer/no=502> .");
  CAPTURE(knowledge);
  const Words options =
      company.options(company.crm.folder().write("k.ttl", with_prefixes(knowledge)));
  const auto ask = [&](const std::string& query) {
    return company.crm.run(options + Words{"query", query});
  };
  check_failure(ask("SELECT ?x { ?x a <client> }"), 1, {"may depend on \"billing\""});
  check_failure(ask("SELECT ?x { ?t <ticket#ref-client_id> ?x }"), 1, {"may depend on"});
  check_mentions(ask("SELECT ?x { ?x a <office> }").out, {"office/id=1"});
}

TEST_CASE("a server does not start when all its sources are down") {
  const Database first(Engine::postgresql, "first");
  const Database second(Engine::postgresql, "second");
  DatabaseServer::of(Engine::postgresql).stop();
  check_failure(first.run(second.source() + Words{"serve", "--port=0"}), 1, {"first", "second"});
}

TEST_CASE("health reports a source that hangs") {
  const Mediation company(Engine::mariadb);
  const WebServer server(company.crm, company.options());
  company.billing_server().signal(SIGSTOP);
  const Response health = server.get("/health");
  const Response other = post_query(server, not_needing_billing()[0]);
  company.billing_server().signal(SIGCONT);
  check_mentions(health.body, {R"("billing":"down")", R"("crm":"up")"});
  CHECK(other.status == 200);
  CHECK(eventually([&] { return server.status_of("/health") == 200; }));
}

}  // namespace cw::test
