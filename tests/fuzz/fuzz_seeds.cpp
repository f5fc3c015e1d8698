// Keeps the fuzzers' targets working, and what they once found mended, without libFuzzer.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "tests/fuzz/targets/targets.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {

TEST_CASE("each fuzz target's properties hold for its seeds, whole and cut short") {
  for (const fuzz::Target& target : fuzz::targets) {
    const std::filesystem::path folder = source_path("tests/fuzz/seeds") / target.name;
    REQUIRE_FALSE(std::filesystem::is_empty(folder));
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      const std::string seed = read_file(file.path());
      const size_t step = 1 + seed.size() / 50;
      for (size_t cut = 0; cut <= seed.size(); cut += step) {
        INFO(file.path() << " less its last " << cut << " bytes");
        CHECK_NOTHROW(target.run(seed.substr(0, seed.size() - cut)));
      }
    }
  }
}

}  // namespace cw::test
