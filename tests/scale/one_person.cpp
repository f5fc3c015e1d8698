// A client here, a payer there and a member elsewhere are one person if they share an address. That
// must take no copy of the data, and give just what reasoning over a copy does.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/queries/plans.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

constexpr const char* by_key = "ex:Person owl:hasKey ( ex:mail ) .";
constexpr const char* by_inverse_functional = "ex:mail a owl:InverseFunctionalProperty .";

// Two rows that owl:sameAs joins send every request through memory.
constexpr const char* through_memory = "<spare/id=1> owl:sameAs <spare/id=2> .";

struct Company {
  Company(const std::array<Engine, 3>& engines, bool is_direct)
      : crm(engines[0], "crm"),
        billing(engines[1], "billing"),
        archive(engines[2], "archive"),
        direct(is_direct) {}

  std::string table(const std::string& source, const std::string& name) const {
    return fmt::format("<../{}/{}{}>", source, direct ? "" : "schema#", name);
  }
  std::string link(const std::string& source, const std::string& name,
                   const std::string& column) const {
    return fmt::format(fmt::runtime(direct ? "<../{}/{}#ref-{}>" : "<../{}/schema#{}.{}-ref>"),
                       source, name, column);
  }
  // The steps from a row to its value.
  Words value(const std::string& source, const std::string& name, const std::string& column) const {
    if (direct) return {fmt::format("<../{}/{}#{}>", source, name, column)};
    const std::string cell = fmt::format("<../{}/schema#{}.{}", source, name, column);
    return {cell + ">", cell + "-value>"};
  }
  std::string path(const std::string& source, const std::string& name,
                   const std::string& column) const {
    return join(value(source, name, column), "/");
  }

  Words options(const std::string& equality) const {
    std::string text = equality;
    for (const auto& [source, name] : {std::pair("crm", "client"), std::pair("billing", "payer"),
                                       std::pair("archive", "member")}) {
      const std::string steps = join(value(source, name, "mail"), " ");
      text += table(source, name) + " rdfs:subClassOf ex:Person . " +
              (direct ? steps + " rdfs:subPropertyOf ex:mail . "
                      : "ex:mail owl:propertyChainAxiom ( " + steps + " ) . ");
    }
    const std::string file = fmt::format("{}.ttl", ++files);
    crm.folder().write(file, with_prefixes(text));
    return billing.source() + archive.source() +
           Words{direct ? "--view=direct" : "--view=cross", "--ak", file};
  }

  void create(const std::string& uniqueness, const std::string& links) const {
    const std::string mail = "mail VARCHAR(20) " + uniqueness;
    crm.execute(fmt::format(R"(
      CREATE TABLE spare (id INTEGER PRIMARY KEY); INSERT INTO spare VALUES (1), (2);
      CREATE TABLE land (id INTEGER PRIMARY KEY, name VARCHAR(9));
      CREATE TABLE client (id INTEGER PRIMARY KEY, {}, name VARCHAR(9), land INTEGER, sponsor INTEGER {});
      CREATE TABLE ticket (id INTEGER PRIMARY KEY, client INTEGER REFERENCES client (id));
      CREATE INDEX client_mail ON client (mail); CREATE INDEX ticket_client ON ticket (client);)",
                            mail, links));
    billing.execute(fmt::format(R"(
      CREATE TABLE payer (id INTEGER PRIMARY KEY, {});
      CREATE TABLE invoice (id INTEGER PRIMARY KEY, payer INTEGER REFERENCES payer (id), amount INTEGER);
      CREATE INDEX payer_mail ON payer (mail); CREATE INDEX invoice_payer ON invoice (payer);)",
                                mail));
    archive.execute(
        fmt::format("CREATE TABLE member (id INTEGER PRIMARY KEY, {}); CREATE INDEX member_mail ON "
                    "member (mail);",
                    mail));
  }

  Database crm;
  Database billing;
  Database archive;
  bool direct;
  mutable int files = 0;
};

// Ids run past 9, since the least IRI is not that of the least number.
void fill_at_random(const Company& company, bool unique, Dice& dice) {
  std::array<std::string, 3> scripts{
      "INSERT INTO land VALUES (8, 'a'), (9, 'b'), (10, 'c'), (11, NULL);"};
  const auto sometimes = [&](const std::string& value) {
    return dice.between(0, 3) == 0 ? "NULL" : value;
  };
  for (size_t id = 6; id <= 13; ++id) {
    const auto mail = [&](size_t shift) {
      return sometimes(fmt::format("'m{}@x'", unique ? id + shift : dice.between(1, 9)));
    };
    const auto earlier = [&] { return std::to_string(dice.between(6, id)); };
    const Words client{mail(0), sometimes(fmt::format("'n{}'", dice.between(1, 3))),
                       sometimes(std::to_string(dice.between(8, 11))),
                       dice.between(0, 1) == 0 ? "NULL" : earlier()};
    scripts[0] += fmt::format("INSERT INTO client VALUES ({}, {});", id, join(client, ", "));
    scripts[0] += fmt::format("INSERT INTO ticket VALUES ({}, {});", id, earlier());
    scripts[1] += fmt::format("INSERT INTO payer VALUES ({}, {});", id, mail(2));
    scripts[1] += fmt::format("INSERT INTO invoice VALUES ({0}, {1}, {0});", id, earlier());
    scripts[2] += fmt::format("INSERT INTO member VALUES ({}, {});", id, mail(5));
  }
  company.crm.execute(scripts[0]);
  company.billing.execute(scripts[1]);
  company.archive.execute(scripts[2]);
}

std::string tickets_and_invoices(const Company& company, const std::string& start) {
  return fmt::format(
      "SELECT ?who ?ticket ?amount {{ {} . ?ticket {} ?who . ?invoice {} ?who ; {} ?amount }}",
      start, company.link("crm", "ticket", "client"), company.link("billing", "invoice", "payer"),
      company.path("billing", "invoice", "amount"));
}

Words queries(const Company& company) {
  return {tickets_and_invoices(company, "?who a ex:Person"),
          "SELECT ?who ?mail { ?who a ex:Person OPTIONAL { ?who ex:mail ?mail } }",
          "SELECT ?p ?o { <client/id=9> ?p ?o }",
          "SELECT ?s ?p { ?s ?p <../billing/payer/id=10> }",
          "SELECT ?former { ?former owl:sameAs <client/id=12> }",
          "SELECT ?kept { <client/id=9> owl:sameAs ?kept }",
          "SELECT ?x ?p { ?x ?p ?x }",
          "SELECT ?who ?name { ?who " + company.path("crm", "client", "name") + " ?name }",
          "SELECT ?who { ?who " + company.path("crm", "client", "name") + " 'n1' MINUS { ?who a " +
              company.table("billing", "payer") + " } }"};
}

void check_against_memory(const Company& company, const std::string& equality) {
  const Words compiled = company.options(equality + "<spare> rdfs:label 'spare' .");
  const Words copied = company.options(equality + "<spare> rdfs:label 'spare' ." + through_memory);
  const auto dump = [&](const Words& options, size_t warnings) {
    const Outcome outcome =
        company.crm.run(options + Words{"dump", "--data-only", "--format=ntriples"});
    INFO(outcome.err);
    CHECK(count_warnings(outcome.err) == warnings);
    Graph graph = parse_graph(outcome.out);
    CHECK(graph.size() == occurrences(outcome.out, "\n"));
    std::erase_if(graph,
                  [](const rdf::Quad& quad) { return has_text(quad.subject.text, "spare"); });
    return graph;
  };
  CHECK(graph_difference(dump(copied, 1), dump(compiled, 0)) == "");

  const WebServer oracle(company.crm, copied);
  const WebServer planned(company.crm, compiled);
  const WebServer scanned(company.crm, compiled + Words{"--no-pushdown"});
  for (const std::string& query : queries(company)) {
    CAPTURE(query);
    const auto answer = [&](const WebServer& server) {
      Answer found = answer_to(server, query);
      std::erase_if(found.rows, [](const Bindings& row) {
        return row.contains("x") && has_text(row.at("x").text, "spare");
      });
      return found;
    };
    const Answer expected = answer(oracle);
    CHECK(answer_difference(expected, answer(planned)) == "");
    CHECK(answer_difference(expected, answer(scanned)) == "");
  }
}

constexpr std::array all_sqlite{Engine::sqlite, Engine::sqlite, Engine::sqlite};
constexpr std::array three_engines{Engine::postgresql, Engine::mariadb, Engine::sqlite};

constexpr const char* to_land = ", FOREIGN KEY (land) REFERENCES land (id)";
constexpr const char* to_sponsor = ", FOREIGN KEY (sponsor) REFERENCES client (id)";

}  // namespace

TEST_CASE("people who share an address are merged without a copy, as they are with one") {
  const auto [engines, uniqueness, links, seed] =
      GENERATE(table<std::array<Engine, 3>, std::string, std::string, unsigned>({
          {all_sqlite, "", "", 1},
          {all_sqlite, "UNIQUE", std::string(to_land) + to_sponsor, 2},
          {all_sqlite, "", to_land, 3},
          {all_sqlite, "", std::string(to_land) + to_sponsor, 4},
          {three_engines, "", std::string(to_land) + to_sponsor, 5},
      }));
  const Company company(engines, GENERATE(true, false));
  CAPTURE(uniqueness, links, company.direct);
  Dice dice(seed);
  company.create(uniqueness, links);
  fill_at_random(company, !uniqueness.empty(), dice);
  for (const std::string equality : {by_key, by_inverse_functional}) {
    CAPTURE(equality);
    check_against_memory(company, equality);
  }
}

TEST_CASE("a selective join across sources reads only the rows that it needs") {
  constexpr size_t people = 20'000;
  const Company company(three_engines, GENERATE(true, false));
  company.create("", to_land);
  const auto rows = [&](const Database& database, const char* script) {
    database.execute(fmt::format(fmt::runtime(script), numbers(database.engine(), people)));
  };
  rows(company.crm,
       "INSERT INTO land VALUES (1, 'a');"
       "INSERT INTO client SELECT n, 'm' || n, 'n' || n, 1, NULL FROM {0};"
       "INSERT INTO ticket SELECT n, n FROM {0}; UPDATE client SET mail = 'm7' WHERE id = 8; "
       "ANALYZE;");
  rows(company.billing,
       "INSERT INTO payer SELECT n, 'm' || n FROM {0}; INSERT INTO invoice SELECT n, n, n FROM "
       "{0};");
  rows(company.archive, "INSERT INTO member SELECT n, 'm' || n FROM {0};");
  const auto check_selective = [&](const Words& options, const std::string& query, size_t answers) {
    CAPTURE(query);
    const Analysis analysis = analysis_of(company.crm, options, query);
    INFO(analysis.text);
    CHECK(analysis.rows_read < 100);
    CHECK(occurrences(company.crm.output_of(options + Words{"query", query}), "\n") == answers + 1);
  };
  const std::string mail = company.path("crm", "client", "mail");
  check_selective(company.options("") + Words{"--no-infer"},
                  fmt::format("SELECT * {{ ?m {} ?mail . ?p {} ?mail . ?c {} ?mail ; {} 'n9' }}",
                              company.path("archive", "member", "mail"),
                              company.path("billing", "payer", "mail"), mail,
                              company.path("crm", "client", "name")),
                  1);
  for (const std::string equality : {by_key, by_inverse_functional}) {
    CAPTURE(equality);
    const Words options = company.options(equality);
    for (const std::string& start :
         Words{"?who ex:mail 'm7'", "?who a ex:Person ; " + mail + " 'm7'",
               "<ticket/id=8> " + company.link("crm", "ticket", "client") + " ?who",
               "VALUES ?who { <../archive/member/id=7> }",
               "?who " + company.path("crm", "client", "name") + " ?name FILTER(?name = 'n8')"})
      check_selective(options, tickets_and_invoices(company, start), 2);
  }
}

}  // namespace cw::test
