// The shop workload: 870,000 rows pass through a fixed amount of memory.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/sanitizers.hpp"

namespace cw::test {
namespace {

constexpr size_t limit_kilobytes = size_t{64} * 1024;

void check_dump_memory(const Database& shop, const Words& options) {
  auto command = shop.command(Words{"dump"} + options);
  command.out_to = "/dev/null";
  command.measure_memory = true;
  const auto outcome = run(command);
  CAPTURE(options, outcome.err);
  CHECK(outcome.status == 0);
  CHECK(outcome.peak_kilobytes < limit_kilobytes);
}

size_t lines_printed(Command command) {
  command.words = Words{"bash", "-o", "pipefail", "-c", R"("$@" | wc -l)", "bash"} + command.words;
  return std::stoul(output_of(command));
}

size_t peak_kilobytes_so_far(const Process& process) {
  const auto file = "/proc/" + std::to_string(process.id()) + "/status";
  return std::stoul(output_of({.words = {"awk", "/^VmHWM/ { print $2 }", file}}));
}

}  // namespace

TEST_CASE("the shop streams in under 64 MB") {
  if (!can_measure_memory()) return;
  const Database shop(each_engine(), "shop");
  shop.execute(read_file(source_path("tests/bench/shop." + name_of(shop.engine()) + ".sql")));

  CHECK(lines_printed(shop.command(
            {"dump", "--view=direct", "--data-only", "--format=ntriples"})) == 5'800'000);
  for (const auto& format : all_formats()) check_dump_memory(shop, {"--format", format.name});
  check_dump_memory(shop, {"--view=direct", "--gzip", "--out", "rdf"});

  WebServer server(shop, {"--view=direct"});
  const auto url = server.url("/shop/order_line/?format=ntriples");
  CHECK(lines_printed({.words = curl() + Words{url}}) == 4'200'000);
  CHECK(peak_kilobytes_so_far(server.process()) < limit_kilobytes);
}

}  // namespace cw::test
