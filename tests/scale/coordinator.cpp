// The shop, sharded over two PostgreSQL servers behind a third, against the shop on one.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

std::string sample_script(const std::string& name) {
  return read_file(source_path("samples/sharded/" + name));
}

// A hundredth of the benchmark's rows.
std::string shop_sql() {
  std::string sql = read_file(source_path("tests/bench/shop.postgresql.sql"));
  for (const std::string size : {" 200000", " 50000", " 20000"})
    sql = replace_all(sql, size, size.substr(0, size.size() - 2));
  return sql;
}

std::string shop_rows_sql() {
  const std::string sql = shop_sql();
  const size_t start = sql.find("INSERT");
  return sql.substr(start, sql.find("CREATE INDEX") - start);
}

class Cluster {
 public:
  Cluster() {
    single.execute(shop_sql());
    std::string servers = "CREATE EXTENSION postgres_fdw;";
    for (size_t i = 0; i < shards.size(); ++i) {
      output_of({.words = shards.at(i).shell(""),
                 .input = sample_script("shard.sql") +
                          "ALTER DATABASE postgres SET log_statement = 'all';"});
      servers += fmt::format(
          "CREATE SERVER shard_{0} FOREIGN DATA WRAPPER postgres_fdw"
          " OPTIONS (host '127.0.0.1', port '{1}', dbname 'postgres', batch_size '1000',"
          " fetch_size '10000', use_remote_estimate 'true', async_capable 'true');"
          "CREATE USER MAPPING FOR PUBLIC SERVER shard_{0} OPTIONS (user '{2}', password '{3}');",
          i, shards.at(i).port(), main_account, shards.at(i).password());
    }
    coordinator.execute(servers + sample_script("coordinator.sql") + shop_rows_sql() +
                        "ANALYZE customer, product, orders, order_line;");
    for (const DatabaseServer& shard : shards)
      output_of({.words = shard.shell(""), .input = "ANALYZE;"});
  }

  // The statements whose rows each shard sent while `work` ran.
  std::array<std::string, 2> sent_during(const std::function<void()>& work) const {
    const std::array before{shards[0].log().size(), shards[1].log().size()};
    work();
    std::array<std::string, 2> sent;
    for (size_t i = 0; i < sent.size(); ++i) {
      const std::string log = shards.at(i).log().substr(before.at(i));
      for (const std::string_view line : split(log, '\n')) {
        if (line.starts_with("\tSELECT")) sent.at(i) += std::string(line) + "\n";
      }
    }
    return sent;
  }

  const Words options{"--base=http://example.org/shop/"};
  const Words with_keys = options + Words{"--ak", source_path("samples/sharded/keys.ttl")};
  std::array<DatabaseServer, 2> shards{DatabaseServer(Engine::postgresql),
                                       DatabaseServer(Engine::postgresql)};
  Database single{Engine::postgresql, "single"};
  Database coordinator{Engine::postgresql, "shop"};
};

struct Question {
  std::string query;
  Words reaches;  // in what each shard is sent
  size_t shards = 2;
};

std::vector<Question> questions() {
  return {
      {"SELECT ?p ?o { <customer/id=7> ?p ?o }", {"id = 7"}, 1},
      {"SELECT ?c { ?c customer:email 'customer7@example.org' }", {"customer7@example.org"}},
      {"SELECT ?name ?order ?placed ?product ?qty {"
       " ?c customer:email 'customer20@example.org' ; customer:name ?name ."
       " ?order orders:ref-customer_id ?c ; orders:placed ?placed ."
       " ?line order_line:ref-order_id ?order ; order_line:product_id ?product ; order_line:qty "
       "?qty }",
       {"customer20@example.org"}},
      {"SELECT ?c { ?c customer:country ?k FILTER(?k != 'DE') }", {"'DE'"}},
      {"SELECT ?c { ?c customer:name ?n FILTER(?n >= 'Customer 98') }", {"'Customer 98'"}},
      {"SELECT ?c { ?c customer:name ?n FILTER(CONTAINS(?n, 'r 12')) }", {"'r 12'"}},
      {"SELECT ?c { ?c customer:born ?d FILTER(?d < '1950-01-09'^^xsd:date) }", {"1950-01-09"}},
      {"SELECT ?o { ?o orders:id ?id ; orders:status 'new' . ?l order_line:ref-order_id ?o ;"
       " order_line:qty 9 }",
       {"JOIN", "'new'", "qty = 9"}},
      {"SELECT ?status (COUNT(*) AS ?n) { ?o orders:status ?status ; orders:customer_id ?c"
       " FILTER(?c > 100) } GROUP BY ?status",
       {"count(*)", "customer_id > 100", "GROUP BY"}},
      {"SELECT (COUNT(*) AS ?n) { ?l a <order_line> }", {"count(*)"}},
      {"SELECT (COUNT(*) AS ?n) (SUM(?q) AS ?s) (MAX(?q) AS ?m) { ?l order_line:qty ?q FILTER(?q > "
       "99) }",
       {"qty > 99"}},
      {"SELECT ?o (SUM(?q) AS ?n) { ?l order_line:order_id ?o ; order_line:qty ?q } GROUP BY ?o",
       {"sum(qty)", "GROUP BY"}},
      {"SELECT ?p (AVG(?q) AS ?mean) (MIN(?q) AS ?least) { ?l order_line:product_id ?p ; "
       "order_line:qty ?q }"
       " GROUP BY ?p HAVING (SUM(?q) > 150) ORDER BY DESC(SUM(?q)) ?p LIMIT 5",
       {"sum(qty)", "min(qty)"}},
      {"SELECT ?s (MAX(?t) AS ?last) { ?o orders:status ?s ; orders:placed ?t } GROUP BY ?s",
       {"max("}},
      {"SELECT (COUNT(DISTINCT ?k) AS ?n) (MAX(?k) AS ?m) { ?c customer:country ?k }",
       {"GROUP BY"}},
      {"SELECT DISTINCT ?k { ?c customer:country ?k }", {"GROUP BY"}},
      {"SELECT (COUNT(*) AS ?n) { ?l order_line:order_id 5 }", {"order_id = 5"}, 1},
      {"SELECT (SUM(?p) AS ?s) (MAX(?p) AS ?m) { ?x product:price ?p }", {"sum(price)", "max("}, 1},
  };
}

void check_same_graph(const Cluster& cluster) {
  for (const std::string view : {"--view=direct", "--view=cross"}) {
    const Words dump{"dump", view, "--format=ntriples", "--data-only"};
    const auto lines = [&](const Database& database, const Words& options) {
      return output_of({.words = {"sort"},
                        .environment = {{"LC_ALL", "C"}},
                        .input = database.output_of(options + dump)});
    };
    const std::string expected = lines(cluster.single, cluster.options);
    CHECK(occurrences(expected, "\n") >= 58'000);
    const bool same = lines(cluster.coordinator, cluster.with_keys) == expected;
    CHECK(same);
  }
  const TempDir out;
  cluster.coordinator.output_of(cluster.with_keys +
                                Words{"dump", "--view=direct", "--out", out.path()});
  CHECK(files_in(out / "data") ==
        Words{"customer.ttl", "order_line.ttl", "orders.ttl", "product.ttl"});
}

std::string counted(const WebServer& server) {
  return answer_to(server, "SELECT (COUNT(*) AS ?n) { ?o a <orders> }").rows.at(0).at("n").text;
}

}  // namespace

// One case, since the servers take seconds to start.
TEST_CASE("a coordinator over two shards answers as one server does") {
  Cluster cluster;
  check_same_graph(cluster);

  const Words direct{"--view=direct"};
  const WebServer single(cluster.single, cluster.options + direct);
  const WebServer sharded(cluster.coordinator, cluster.with_keys + direct);
  for (const Question& question : questions()) {
    CAPTURE(question.query);
    const Answer expected = answer_to(single, question.query);
    CHECK(!expected.rows.empty());
    size_t asked = 0;
    for (const std::string& sent : cluster.sent_during([&] {
           CHECK(answer_difference(expected, answer_to(sharded, question.query)) == "");
         })) {
      if (sent.empty()) continue;
      ++asked;
      check_mentions(sent, question.reaches);
    }
    CHECK(asked == question.shards);
  }

  INFO("a value that does not fit its type is still the greatest");
  const std::string latest =
      "SELECT (MAX(?t) AS ?last) (MIN(?t) AS ?first) { ?o orders:placed ?t }";
  for (const Database* database : {&cluster.single, &cluster.coordinator})
    database->execute("UPDATE orders SET placed = 'infinity' WHERE id = 1;");
  CHECK(answer_difference(answer_to(single, latest), answer_to(sharded, latest)) == "");

  INFO("partitions that change under a running server are counted");
  cluster.coordinator.execute(
      "ALTER TABLE orders DETACH PARTITION orders_1;"
      "CREATE TABLE near PARTITION OF orders FOR VALUES WITH (MODULUS 2, REMAINDER 1);"
      "INSERT INTO near SELECT * FROM orders_1 WHERE id < 100;");
  CHECK(counted(sharded) + "\n" == cluster.coordinator.execute("SELECT count(*) FROM orders;"));

  INFO("the parent's row security holds for its partitions");
  cluster.coordinator.execute(
      "ALTER TABLE orders ENABLE ROW LEVEL SECURITY; CREATE POLICY few ON orders USING (id <= "
      "10);");
  CHECK(counted(sharded) == "10");

  INFO("a shard that is down fails what needs it");
  cluster.shards[1].stop();
  const Response all = post_query(sharded, "SELECT (COUNT(*) AS ?n) { ?c a <customer> }");
  CHECK(all.status == 503);
  check_mentions(all.body, {"\"shop\""});
  CHECK(answer_to(sharded, "SELECT ?x { ?x a <product> }").rows.size() == 200);
  check_failure(cluster.coordinator.run(cluster.with_keys + Words{"dump"}), 1, {"shard_1"});
}

}  // namespace cw::test
