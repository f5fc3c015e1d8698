// Who is answered: host names, the token, other sites' pages, and a proxy in front.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"
#include "wrapper/cli/access_rules.hpp"

namespace cw::test {
namespace {

constexpr const char* the_token = "0f3a9c1e:7b5d2486aa";

Words with_header(const std::string& line) {
  return {"--header", line};
}

Words bearing(const std::string& token) {
  return with_header("Authorization: Bearer " + token);
}

struct Guarded : Database {
  explicit Guarded(const std::string& name = "db") : Database(Engine::sqlite, name) {
    execute(library_sql());
    permissions(folder().write("token", std::string(the_token) + "\n"),
                std::filesystem::perms::owner_read);
  }
};

std::string operating_sample(const std::string& name) {
  return read_file(source_path("samples/operating/" + name));
}

// nginx with the sample's configuration, on a port of loopback and with a certificate of its own.
class TlsProxy {
 public:
  explicit TlsProxy(const WebServer& server) {
    output_of({.words = {"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                         "ec_paramgen_curve:P-256", "-noenc", "-subj", "/CN=data.example.org",
                         "-keyout", "key.pem", "-out", "certificate.pem"},
               .directory = folder_.path()});
    std::string site = operating_sample("nginx.conf");
    site = replace_all(site, "127.0.0.1:2020", replace_all(server.url(""), "http://", ""));
    site = replace_all(site, "listen 443", "listen 127.0.0.1:" + port_);
    site = replace_all(site, "/etc/cross-wrap/tls", folder_.path().string());
    for (const std::string kind : {"client_body", "proxy", "fastcgi", "uwsgi", "scgi"})
      site += kind + "_temp_path temp;\n";
    const auto file = folder_.write("nginx.conf",
                                    "daemon off; master_process off; pid pid; error_log stderr;\n"
                                    "events {} http { access_log off;\n" +
                                        site + "}");
    process_.emplace(
        Command{.words = {"/usr/sbin/nginx", "-e", "stderr", "-p", folder_.path(), "-c", file}});
    eventually([&] { return get("/health").status == 0 || !process_->running(); });
    INFO(process_->err());
    REQUIRE(process_->running());
  }

  std::string origin() const { return "https://data.example.org:" + port_; }

  // The name is never looked up: curl is told that it means loopback.
  Outcome get(const std::string& target, const Words& options = {}) const {
    return run({.words = curl() + options +
                         Words{"--cacert", folder_ / "certificate.pem", "--resolve",
                               "data.example.org:" + port_ + ":127.0.0.1", origin() + target}});
  }

 private:
  TempDir folder_;
  std::string port_ = std::to_string(free_port());
  std::optional<Process> process_;
};

}  // namespace

TEST_CASE("access: on loopback only its own names, the base's and those allowed are answered") {
  const Guarded database;
  const WebServer server(database, {"--base=https://data.example.org/db/", "--allow-host=front"});
  const auto status = [&](const std::string& host) {
    return server.get("/db/author/id=1", with_header("Host: " + host)).status;
  };
  for (const char* host : {"localhost", "LocalHost.:8080", "app.localhost", "127.8.9.1:1",
                           "[::1]:2020", "data.example.org", "FRONT:80"}) {
    CAPTURE(host);
    CHECK(status(host) == 200);
  }
  for (const char* host : {"other.example", "localhost.other.example", "127.0.0.1.other.example",
                           "notlocalhost", "0.0.0.0", "[::2]", "sub.data.example.org"}) {
    CAPTURE(host);
    CHECK(status(host) == 403);
  }
  for (const char* host : {"localhost@other.example", "localhost:80.other.example", "[::1]x",
                           "localhost, other.example", "<b>"}) {
    CAPTURE(host);
    CHECK(status(host) == 400);
  }
  const Words foreign = with_header("Host: other.example") + with_header("Accept: text/html") +
                        with_header("X-Forwarded-Host: localhost");
  for (const char* target : {"/", "/sparql", "/health", "/metrics"}) {
    const Response refusal = server.get(target, foreign);
    CHECK(refusal.status == 403);
    CHECK_THAT(refusal.body, Catch::Contains("--allow-host") && !Catch::Contains("<"));
  }
  CHECK(server.status_of("http://other.example/db/schema") == 403);
  CHECK(server.get("/db/schema", Words{"--http1.0"} + with_header("Host:")).status == 200);
}

TEST_CASE("access: the token guards every route but /health, which tells a stranger one word") {
  const Guarded database;
  const WebServer server(database, {"--token-file", "token"});
  const std::string token = the_token;
  for (const char* target : {"/", "/?asset=icon.svg", "/db/author/id=1", "/db/author/", "/metrics",
                             "/sparql?query=ASK%7B%7D", "/resource?iri=a:b", "/.well-known/void",
                             "/nothing", "/health/", "/health/../db/schema"}) {
    CAPTURE(target);
    const Response refusal = server.get(target, with_header("Accept: text/html"));
    CHECK(refusal.status == 401);
    CHECK(refusal.media_type() == "text/plain");
    check_mentions(refusal.header("www-authenticate"), {"Basic", "Bearer"});
    CHECK(server.get(target, bearing(token)).status != 401);
  }
  CHECK(server.get("/db/schema", {"--user", "anyone:" + token}).status == 200);
  CHECK(server.get("/db/schema", with_header("authorization: bearer  " + token)).status == 200);
  for (const Words& wrong :
       {bearing(token.substr(1)), bearing(token + "0"), bearing("1" + token.substr(1)), bearing(""),
        Words{"--user", "a:"}, with_header("Authorization: Basic ="),
        with_header("Authorization: " + token), Words{"--data", "query=ASK{}"}}) {
    CAPTURE(wrong);
    CHECK(server.get("/sparql", wrong).status == 401);
  }
  CHECK(server.get("/health").body == "{\"status\":\"ok\"}\n");
  check_mentions(server.get("/health", bearing(token)).body, {R"("db":"up")"});
  CHECK_THAT(server.log(), !Catch::Contains(token) && !Catch::Contains("token file"));
}

// A file that is missing ends each of these before it listens.
TEST_CASE("access: beyond loopback it takes a token or --public, and bad options are named") {
  const Guarded database;
  const auto serve = [&](const Words& options) {
    return database.run(Words{"serve", "--port=0", "--ak=missing.ttl"} + options);
  };
  check_failure(serve({"--host=0.0.0.0"}), 2, {"--token-file", "--public"});
  check_failure(serve({"--host=::"}), 2, {"--public"});
  for (const Words& options : {Words{"--host=0.0.0.0", "--public"}, Words{"--host=127.0.0.2"},
                               Words{"--host=0.0.0.0", "--token-file=token"}})
    check_failure(serve(options), 1, {"missing.ttl"});
  database.folder().write("empty", "\n");
  check_failure(serve({"--token-file=empty"}), 1, {"empty", "one line"});
  check_failure(serve({"--token-file=absent"}), 1, {"absent"});
  check_failure(serve({"--cors=app.example.org"}), 2, {"--cors", "https://"});
  check_failure(serve({"--cors=https://app.example.org/page"}), 2, {"no path"});
  check_failure(serve({"--allow-host=http://front"}), 2, {"--allow-host"});
}

TEST_CASE("access: beyond loopback any host name is answered, unless some are listed") {
  cli::Settings settings;
  settings.add("public", "true");
  const auto welcomes = [&](const std::string& host) {
    return http::Gate(cli::access_rules(settings, false, {})).is_welcome({.host = host});
  };
  CHECK(welcomes("other.example"));
  settings.add("allow-host", "front");
  CHECK(welcomes("front:8080"));
  CHECK_FALSE(welcomes("other.example"));
}

TEST_CASE("access: CORS is off until an origin is named, and a preflight needs no token") {
  const Guarded database;
  const std::string allow = "access-control-allow-origin";
  const Words from_app = with_header("Origin: https://app.example.org");
  const Words from_other = with_header("Origin: https://app.example.org.other.example");
  const Words preflight = Words{"--request", "OPTIONS"} +
                          with_header("Access-Control-Request-Method: POST") +
                          with_header("Access-Control-Request-Headers: authorization");

  const WebServer closed(database);
  CHECK(closed.get("/sparql", from_app).header(allow).empty());
  CHECK(closed.get("/sparql", from_app + preflight).status == 405);
  CHECK(WebServer(database, {"--cors=*"}).get("/sparql", from_other).header(allow) == "*");

  const WebServer server(database, {"--cors=https://App.example.org:443/", "--token-file=token"});
  const Response leave = server.get("/sparql", from_app + preflight);
  CHECK(leave.status == 204);
  CHECK(leave.header(allow) == "https://app.example.org");
  check_mentions(leave.header("access-control-allow-methods"), {"POST"});
  CHECK(leave.header("access-control-allow-headers") == "authorization");
  CHECK(server.get("/sparql", from_other + preflight).status == 401);
  for (const char* target : {"/db/schema", "/sparql?query=wrong", "/nothing"}) {
    CHECK(server.get(target, from_app + bearing(the_token)).header(allow) == leave.header(allow));
    const Response other = server.get(target, from_other + bearing(the_token));
    CHECK(other.header(allow).empty());
    check_mentions(other.header("vary"), {"Origin"});
  }
  CHECK(server.get("/db/schema", from_app).header(allow) == leave.header(allow));
}

TEST_CASE("access: a proxy's headers decide the addresses that we give, unless they are unsound") {
  const Guarded database;
  const WebServer server(database);
  const auto endpoint_with = [&](const std::string& host, const std::string& prefix) {
    return server
        .get("/sparql?format=ntriples", with_header("X-Forwarded-Proto: https") +
                                            with_header("X-Forwarded-Host: " + host) +
                                            with_header("X-Forwarded-Prefix: " + prefix))
        .body;
  };
  check_mentions(endpoint_with("front:8443, inner", "/rdf/"), {"<https://front:8443/rdf/sparql>"});
  check_mentions(endpoint_with("a> <b", "/c> <d"), {"<https://127.0.0.1:"});
}

TEST_CASE("access: the sample config serves through the sample proxy, with TLS") {
  const Guarded database("legacy");
  database.execute(bulk_sql(Engine::sqlite) +
                   late_view_sql("abs(29999 - id - 9223372036854775807)"));
  database.folder().write("cross-wrap.toml", replace_all(operating_sample("cross-wrap.toml"),
                                                         "dsn = \"legacy\"", "db = \"legacy.db\""));
  const WebServer server(
      program(database.folder(), {"--config=cross-wrap.toml", "--token-file=token"}));
  const TlsProxy proxy(server);
  const Words token = bearing(the_token);

  check_mentions(proxy.get("/legacy/author/id=1").out, {"Bearer TOKEN"});
  check_mentions(
      proxy.get("/legacy/author/id=1?format=ntriples", token + Words{"--compressed"}).out,
      {"<https://data.example.org/legacy/author/id=1>", "Ada"});
  check_mentions(proxy.get("/sparql", token + Words{"--data", "query=ASK{}"}).out, {"true"});
  for (const char* target : {"/sparql", "/.well-known/void"}) {
    CHECK_THAT(proxy.get(target, token).out,
               Catch::Contains("<" + proxy.origin() + "/sparql>") && !Catch::Contains("127.0.0.1"));
  }
  CHECK_THAT(proxy.get("/legacy/author/id=1", token + with_header("Accept: text/html")).out,
             Catch::Contains("href='../../legacy/") && !Catch::Contains("127.0.0.1"));
  check_mentions(proxy.get("/health", with_header("Host: other.example")).out, {"--allow-host"});

  const Outcome broken = proxy.get("/legacy/late/", token + Words{"--compressed"});
  check_mentions(broken.out.substr(0, 2000), {"@prefix"});
  CHECK(broken.status != 0);
}

}  // namespace cw::test
