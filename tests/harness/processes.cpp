// The other tests believe what `run` tells them, so it is checked against programs we know.
#include <catch2/catch.hpp>

#include "tests/support/system/process.hpp"

namespace cw::test {

TEST_CASE("a program's streams, status, environment and directory are its own") {
  const TempDir folder;
  const auto outcome = run({.words = {"sh", "-c", "cat; pwd; echo $WORD >&2; exit 3"},
                            .directory = folder.path(),
                            .environment = {{"WORD", "said"}},
                            .input = "read\n"});
  CHECK(outcome.out == "read\n" + folder.path().string() + "\n");
  CHECK(outcome.err == "said\n");
  CHECK(outcome.status == 3);
}

TEST_CASE("a program that dies or hangs is not taken for one that succeeded") {
  CHECK(run({.words = {"sh", "-c", "kill -KILL $$"}}).status == 128 + SIGKILL);
  CHECK_THROWS(run({.words = {"sleep", "60"}, .timeout = std::chrono::seconds(0)}));
}

TEST_CASE("peak memory is the program's and not the tests'") {
  const std::string ballast(size_t{100} << 20U, 'x');
  const auto outcome = run({.words = {"dd", "if=/dev/zero", "of=/dev/null", "bs=30M", "count=1"},
                            .measure_memory = true});
  CHECK(outcome.peak_kilobytes > size_t{30} * 1024);
  CHECK(outcome.peak_kilobytes < ballast.size() / 1024);
}

}  // namespace cw::test
