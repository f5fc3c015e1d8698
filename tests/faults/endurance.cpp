// Many clients for a long time, while the knowledge changes.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/source.hpp"
#include "tests/faults/support/traffic.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/sanitizers.hpp"
#include "tests/support/server/endpoint.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

// The program makes no pipes, but a sanitizer keeps two to the helper that names functions for it.
size_t entries_of(const Process& process, const std::string& kind) {
  size_t count = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator("/proc/" + std::to_string(process.id()) + "/" + kind)) {
    std::error_code closed;
    if (!is_sanitized() || !entry.is_fifo(closed)) ++count;
  }
  return count;
}

void check_falls_to(const Process& process, const std::string& kind, size_t most) {
  size_t entries = 0;
  eventually([&] { return (entries = entries_of(process, kind)) <= most; });
  CAPTURE(kind);
  CHECK(entries <= most);
}

size_t kilobytes_of(const Process& process, const std::string& kind) {
  const std::string status = read_file("/proc/" + std::to_string(process.id()) + "/status");
  return std::stoul(status.substr(status.find(kind) + kind.size() + 1));
}

// Writes the next version as soon as the server has taken up the last.
void keep_changing_knowledge(const Database& database, const Traffic& traffic, size_t& version,
                             const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    if (traffic.newest_knowledge() == version) write_knowledge(database, ++version);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

bool comes_to_know(const WebServer& server, size_t version) {
  const std::string query =
      "ASK { ?knowledge <http://example.org/version> " + std::to_string(version) + " }";
  return eventually([&] { return answer_to(server, query).boolean == true; });
}

}  // namespace

TEST_CASE("64 clients get no wrong answer while knowledge reloads, and the server does not grow") {
  constexpr size_t clients = 64;
  constexpr size_t rounds = 5;
  const Database database(each_engine());
  const size_t requests = number_from_environment("CROSS_WRAP_REQUESTS", 100'000) /
                          (database.engine() == Engine::sqlite ? 1 : 20) / rounds;
  WebServer server(prepare_for_traffic(database));
  const size_t descriptors = entries_of(server.process(), "fd");
  const size_t threads = entries_of(server.process(), "task");

  size_t version = 0;
  std::vector<size_t> kilobytes;
  for (size_t round = 0; round < rounds; ++round) {
    write_knowledge(database, ++version);
    Traffic traffic(server, clients, requests, round);
    {
      const std::jthread editor([&](const std::stop_token& stop) {
        keep_changing_knowledge(database, traffic, version, stop);
      });
      traffic.wait();
    }
    REQUIRE(traffic.wrong() == "");
    REQUIRE(traffic.right() == requests);
    REQUIRE(comes_to_know(server, version));
    // What stays is the pool of connections.
    check_falls_to(server.process(), "fd", descriptors + db::Source::most_connections);
    check_falls_to(server.process(), "task", threads);
    kilobytes.push_back(kilobytes_of(server.process(), "RssAnon"));
  }
  CAPTURE(kilobytes, version);
  // The first two rounds fill the pool and the caches. After them, 100 bytes a request would show.
  if (can_measure_memory()) CHECK(kilobytes.back() <= kilobytes[1] + 5000);
  server.process().signal(SIGTERM);
  CHECK(server.process().wait().status == 0);
}

}  // namespace cw::test
