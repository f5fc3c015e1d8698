// Many clients for a long time, while the knowledge changes.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/source.hpp"
#include "tests/faults/support/traffic.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/wait.hpp"

namespace cw::test {
namespace {

size_t entries_of(const Process& process, const std::string& kind) {
  return std::distance(
      std::filesystem::directory_iterator("/proc/" + std::to_string(process.id()) + "/" + kind),
      {});
}

size_t resident_kilobytes(const Process& process) {
  const std::string status = read_file("/proc/" + std::to_string(process.id()) + "/status");
  return std::stoul(status.substr(status.find("RssAnon:") + 8));
}

// A sanitizer holds on to freed memory, and finds leaks itself when the program ends.
bool is_sanitized() {
  const std::string code = read_file("/proc/self/status");
  constexpr size_t kilobytes_in_a_terabyte = size_t{1} << 30U;
  return std::stoul(code.substr(code.find("VmSize:") + 7)) > kilobytes_in_a_terabyte;
}

// Writes the next version as soon as the server has taken up the last.
void keep_changing_knowledge(const Database& database, const Traffic& traffic, size_t& version,
                             const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    if (traffic.newest_knowledge() == version) write_knowledge(database, ++version);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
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
    Traffic traffic(server, clients, requests, round);
    {
      const std::jthread editor([&](const std::stop_token& stop) {
        keep_changing_knowledge(database, traffic, version, stop);
      });
      traffic.wait();
    }
    REQUIRE(traffic.wrong() == "");
    REQUIRE(traffic.right() == requests);
    // What stays is the pool of connections.
    CHECK(eventually([&] {
      return entries_of(server.process(), "fd") <= descriptors + db::Source::most_connections &&
             entries_of(server.process(), "task") <= threads;
    }));
    kilobytes.push_back(resident_kilobytes(server.process()));
  }
  CAPTURE(kilobytes, version);
  CHECK(version > 1);
  // The first two rounds fill the pool and the caches. After them, 100 bytes a request would show.
  if (!is_sanitized()) CHECK(kilobytes.back() <= kilobytes[1] + 5000);
  server.process().signal(SIGTERM);
  CHECK(server.process().wait().status == 0);
}

}  // namespace cw::test
