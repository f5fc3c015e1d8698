#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include "tests/support/paths.hpp"

int main(int argc, char** argv) {
  constexpr int skipped = 77;  // the status that CTest is told to show as "Skipped"
  const int failures = Catch::Session().run(argc, argv);
  if (failures != 0) return 1;
  return cw::test::any_test_skipped() ? skipped : 0;
}
