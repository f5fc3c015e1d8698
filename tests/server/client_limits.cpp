// Clients that are too many, too large or too slow.
#include <catch2/catch.hpp>

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

#include <list>
#include <thread>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"
#include "wrapper/http/transport/channel.hpp"

namespace cw::test {
namespace {

using namespace std::chrono_literals;

// A connection on which the test sets the pace.
class RawLine {
 public:
  RawLine(const WebServer& server, const std::string& start) {
    const std::string origin = server.url("");
    const auto port = static_cast<std::uint16_t>(std::stoi(origin.substr(origin.rfind(':') + 1)));
    const sockaddr_in place{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    REQUIRE(connect(socket_.get(), reinterpret_cast<const sockaddr*>(&place), sizeof place) == 0);
    say(start);
  }

  void say(const std::string& text) { send(socket_.get(), text.data(), text.size(), MSG_NOSIGNAL); }

  bool has_news(std::chrono::milliseconds time) const {
    pollfd wanted{socket_.get(), POLLIN, 0};
    return poll(&wanted, 1, static_cast<int>(time.count())) > 0;
  }

  // What comes next; empty if the server has closed.
  std::string hear() {
    REQUIRE(has_news(patience));
    std::string text(4096, '\0');
    text.resize(std::max<ssize_t>(0, recv(socket_.get(), text.data(), text.size(), 0)));
    return text;
  }

 private:
  Descriptor socket_{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), "a socket"};
};

std::string post_head(const std::string& more) {
  return "POST /sparql HTTP/1.1\r\nContent-Type: application/sparql-query\r\n" + more + "\r\n\r\n";
}

std::string offer_of(size_t bytes) {
  return post_head("Expect: 100-continue\r\nContent-Length: " + std::to_string(bytes));
}

bool comes_to_count(const WebServer& server, const std::string& sample) {
  return eventually([&] { return has_text(server.get("/metrics").body, "\n" + sample + "\n"); });
}

}  // namespace

TEST_CASE("clients: a head or a body that is too large is refused, however it is cut up") {
  const Database database(Engine::sqlite);
  const WebServer server(database);
  check_mentions(RawLine(server, offer_of((16 << 20) + 1)).hear(), {" 413 ", "16 MB"});
  const std::string chunked = post_head("Transfer-Encoding: chunked");
  check_mentions(RawLine(server, chunked + "1000001\r\n").hear(), {" 413 "});
  check_mentions(RawLine(server, chunked + "1;" + std::string(300'000, 'x')).hear(), {" 413 "});
  check_mentions(RawLine(server, chunked + "3\r\nASK\r\n2\r\n{}\r\n0\r\n\r\n").hear(), {"true"});

  RawLine line(server, "GET / HTTP/1.1\r\n");
  for (int n = 0; n < 100 && !line.has_news(1ms); ++n)
    line.say("Accept: " + std::string(4000, 'x') + "\r\n");
  check_mentions(line.hear(), {" 431 ", "256 KB"});
}

TEST_CASE("clients: large bodies share a bounded memory, and small ones still pass") {
  const Database database(Engine::sqlite);
  const WebServer server(database);
  std::list<RawLine> lines;
  for (int n = 0; n < 8; ++n)
    check_mentions(lines.emplace_back(server, offer_of(16 << 20)).hear(), {" 100 "});
  check_mentions(RawLine(server, offer_of(1 << 20)).hear(), {" 503 ", "Retry-After"});
  CHECK(post_query(server, "ASK {}").status == 200);
  lines.clear();
  CHECK(comes_to_count(server, "cross_wrap_request_body_bytes 0"));
  CHECK(post_query(server, "ASK {}" + std::string(200'000, ' ')).status == 200);

  database.folder().write("token", "a token of some length");
  const WebServer guarded(database, {"--token-file=token"});
  check_mentions(RawLine(guarded, offer_of(16 << 20)).hear(), {" 401 ", "Connection: close"});
}

TEST_CASE("clients: one that is silent, or trickles its head or its body, is dropped") {
  const Database database(Engine::sqlite);
  const WebServer server(database, {"--stall-timeout=1"});
  RawLine silent(server, "");
  RawLine head(server, "GET /");
  RawLine body(server, post_head("Content-Length: 100000"));
  for (int n = 0; n < 300 && !(head.has_news(0ms) && body.has_news(0ms)); ++n) {
    head.say("x");
    body.say("x");
    std::this_thread::sleep_for(50ms);
  }
  REQUIRE((head.has_news(0ms) && body.has_news(0ms)));
  check_mentions(head.hear(), {" 408 "});
  check_mentions(body.hear(), {" 408 "});
  CHECK(silent.hear().empty());
}

TEST_CASE("clients: patience bears pauses, but runs out below 16 KB a second") {
  const auto lasts = [](size_t bytes_in_each_pause) {
    http::Patience allowed(15s);
    for (int pause = 0; pause < 100; ++pause) {
      if (allowed.left() < 10s) return false;
      allowed.spend(10s);
      allowed.earn(bytes_in_each_pause);
    }
    return allowed.left() <= 15s;
  };
  CHECK(lasts(200'000));
  CHECK_FALSE(lasts(100'000));
}

TEST_CASE("clients: a connection too many hears 503, until another has gone") {
  const Database database(Engine::sqlite);
  const WebServer server(database, {"--max-connections=2"});
  std::list<RawLine> lines;
  for (int n = 0; n < 2; ++n)
    check_mentions(lines.emplace_back(server, "GET /health HTTP/1.1\r\n\r\n").hear(), {" 200 "});
  const Response refusal = server.get("/db/schema");
  CHECK(refusal.status == 503);
  CHECK(refusal.header("retry-after") == "1");
  lines.pop_back();
  CHECK(eventually([&] { return server.status_of("/db/schema") == 200; }));
}

TEST_CASE("clients: with few descriptors, the limit on connections is lowered to fit") {
  const Database database(Engine::sqlite);
  Command command = database.command({"--stall-timeout=600"});
  command.words = Words{"sh", "-c", "ulimit -n 90 && exec \"$@\"", "sh"} + command.words;
  const WebServer server(command);
  CHECK(server.logs("room for only 30 connections"));
  std::list<RawLine> lines;
  for (int n = 0; n < 100; ++n) {
    check_mentions(lines.emplace_back(server, "GET /health HTTP/1.1\r\n\r\n").hear(),
                   {n < 30 ? " 200 " : " 503 "});
  }
}

TEST_CASE("clients: a request too many hears 503, while health and metrics answer") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  const WebServer server(database, {"--max-requests=1", "--stall-timeout=600"});
  {
    const RawLine stalled(server, "GET /db/bulk/ HTTP/1.1\r\n\r\n");
    REQUIRE(comes_to_count(server, "cross_wrap_requests_in_flight 1"));
    const Response refusal = server.get("/db/bulk/id=1");
    CHECK(refusal.status == 503);
    CHECK(refusal.header("retry-after") == "1");
    CHECK(server.status_of("/health") == 200);
  }
  CHECK(eventually([&] { return server.status_of("/db/bulk/id=1") == 200; }));
}

TEST_CASE("clients: queries share a bounded memory") {
  const Database database(Engine::sqlite);
  database.execute(bulk_sql(database.engine()));
  const std::string sorting =
      "SELECT ?v { ?c :bulk.filler-value ?v } ORDER BY (STRLEN(MD5(STR(?c)))) ";
  const WebServer small(database, {"--max-total-memory=4M"});
  CHECK(post_query(small, sorting).status == 507);

  // The first client keeps what it has sorted for as long as it doesn't read.
  const WebServer roomy(database, {"--stall-timeout=600"});
  const std::string request = "GET " + query_target(sorting) + " HTTP/1.1\r\n\r\n";
  RawLine measured(roomy, request);
  check_mentions(measured.hear(), {" 200 "});
  const std::string metrics = roomy.get("/metrics").body;
  const std::string name = "\ncross_wrap_query_memory_bytes ";
  const size_t held = std::stoul(metrics.substr(metrics.find(name) + name.size()));

  const WebServer server(
      database, {"--stall-timeout=600", "--max-total-memory=" + std::to_string(held * 3 / 2)});
  {
    RawLine first(server, request);
    check_mentions(first.hear(), {" 200 "});
    check_mentions(RawLine(server, request).hear(), {" 503 ", "Retry-After"});
    CHECK(server.status_of("/db/bulk/id=1") == 200);
  }
  CHECK(comes_to_count(server, "cross_wrap_query_memory_bytes 0"));
}

}  // namespace cw::test
