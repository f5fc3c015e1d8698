// What an administrator sees of a server, and how it compresses.
#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

Words encodings(const std::string& accepted) {
  return {"--header", "Accept-Encoding: " + accepted};
}

Outcome gunzip(const std::string& bytes) {
  return run({.words = {"gzip", "--decompress"}, .input = bytes});
}

// As Prometheus's own Python client reads them: a line for each sample, such as "name a=b 1.0".
std::string parsed_metrics(const std::string& text) {
  return output_of({.words = {"/usr/bin/python3", "-c", R"(
import sys
from prometheus_client.parser import text_string_to_metric_families
for family in text_string_to_metric_families(sys.stdin.read()):
    assert family.documentation and family.type != "unknown", family.name
    for sample in family.samples:
        print(sample.name, *(f"{k}={v}" for k, v in sample.labels.items()), float(sample.value))
)"},
                    .input = text});
}

}  // namespace

TEST_CASE("operating: /metrics counts requests, plans and reloads in Prometheus's format") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  const WebServer server(database, {"--name=a\"b\\c", "--base=http://localhost/db/",
                                    "--ak=" + database.folder().write("k.ttl", "").string()});
  for (int n = 0; n < 4; ++n) CHECK(server.status_of("/db/author/id=1") == 200);
  CHECK(server.status_of("/db/author/id=99") == 404);
  CHECK(server.status_of("/sparql?query=wrong") == 400);
  CHECK(server.status_of("/?show=check") == 200);
  CHECK(server.status_of("/two words") == 400);
  database.folder().write("k.ttl", "not Turtle");
  REQUIRE(server.logs("last good view"));

  const Response response = server.get("/metrics", {"--header", "Accept: text/html"});
  check_mentions(response.header("content-type"), {"text/plain", "version=0.0.4"});
  const std::string samples = parsed_metrics(response.body);
  check_mentions(samples, {"cross_wrap_requests_total route=resource status=200 4.0",
                           "cross_wrap_requests_total route=resource status=404 1.0",
                           "cross_wrap_requests_total route=sparql status=400 1.0",
                           "cross_wrap_requests_total route=page status=200 1.0",
                           "cross_wrap_requests_total route=none status=400 1.0",
                           "cross_wrap_request_duration_seconds_bucket route=resource le=+Inf 5.0",
                           "cross_wrap_request_duration_seconds_count route=resource 5.0",
                           "cross_wrap_pool_connections source=a\"b\\c state=idle",
                           "cross_wrap_reloads_total kind=knowledge result=failed 1.0",
                           "cross_wrap_view_behind 1.0", "cross_wrap_requests_in_flight 0.0",
                           "cross_wrap_plan_cache_hits_total"});
  CHECK_FALSE(has_text(samples, "cross_wrap_plan_cache_hits_total 0.0"));
}

TEST_CASE("operating: the slow log has the query on one line, and its SQL") {
  const Database database(Engine::postgresql);
  database.execute("CREATE VIEW naps AS SELECT pg_sleep(0.15)::text AS nap;");
  const std::string query = "SELECT ?v {\n?c :naps.nap-value ?v }";
  const WebServer server(database, {"--slow-log=0.1"});
  CHECK(post_query(server, query).status == 200);
  REQUIRE(server.logs("slow query"));
  check_mentions(server.log(), {"SPARQL: SELECT ?v {\\n?c", "\n  SQL, ", "\"naps\""});
  check_mentions(server.get("/metrics").body, {"cross_wrap_slow_requests_total 1\n"});

  const WebServer quiet(database, {"--slow-log=600"});
  CHECK(post_query(quiet, query).status == 200);
  REQUIRE(quiet.logs("POST /sparql"));
  CHECK_FALSE(has_text(quiet.log(), "slow"));
}

TEST_CASE("operating: a log that nobody reads holds up neither requests nor the end") {
  const Database database(Engine::sqlite);
  Stream log(Stream::Kind::pipe);
  const std::string port = std::to_string(free_port());
  Command command = database.command({"serve", "--port", port});
  command.err_to = log.path();
  Process server(command);
  log.read_until("serving");
  const auto ask_often = [&](size_t count) {
    const std::string url = "http://127.0.0.1:" + port + "/db/" + std::string(2000, 'x');
    const Words call{"--write-out", "status %{http_code}\n",
                     url + "[1-" + std::to_string(count) + "]", "--no-globoff"};
    CHECK(occurrences(output_of({.words = curl() + call}), "status 404\n") == count);
  };
  ask_often(2500);
  check_mentions(log.read_until("has lost"), {"the log was read too slowly"});
  ask_often(100);
  server.signal(SIGTERM);
  CHECK(server.wait().status == 0);
}

TEST_CASE("operating: gzip is for clients that take it and bodies that are worth it") {
  const Database database(Engine::sqlite);
  database.execute(library_sql());
  const WebServer server(database);
  const Response plain = server.get("/db/schema");
  check_mentions(plain.header("vary"), {"Accept-Encoding"});
  for (const char* accepted : {"gzip", "br, GZIP;q=0.5", "*"}) {
    const Response packed = server.get("/db/schema", encodings(accepted));
    CHECK(packed.header("content-encoding") == "gzip");
    CHECK(packed.header("content-length") == std::to_string(packed.body.size()));
    CHECK(gunzip(packed.body).out == plain.body);
  }
  for (const char* accepted : {"br", "gzip;q=0", "*, gzip;q=0", "identity, gzip;q=0.5"})
    CHECK(server.get("/db/schema", encodings(accepted)).body == plain.body);
  CHECK(server.get("/health", encodings("gzip")).header("content-encoding").empty());
  CHECK(server.get("/db/schema", encodings("gzip") + Words{"--head"}).header("content-encoding") ==
        "gzip");
}

TEST_CASE("operating: a compressed stream is whole, or plainly not") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(Engine::sqlite) +
                   late_view_sql("abs(29999 - id - 9223372036854775807)"));
  const WebServer server(database);
  const Response whole = server.get("/db/bulk/", encodings("gzip"));
  CHECK(whole.header("transfer-encoding") == "chunked");
  const Outcome expanded = gunzip(whole.body);
  CHECK(expanded.status == 0);
  CHECK(occurrences(expanded.out, "\"xxx") == bulk_rows);

  const Response broken = server.get("/db/late/", encodings("gzip"));
  CHECK(broken.status == 200);
  CHECK_FALSE(broken.complete);
  CHECK(gunzip(broken.body).status != 0);
}

}  // namespace cw::test
