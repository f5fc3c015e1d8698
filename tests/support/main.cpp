#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#include <iostream>

#include "tests/support/paths.hpp"
#include "tests/support/sanitizers.hpp"

int main(int argc, char** argv) try {
  constexpr int skipped = 77;  // the status that CTest is told to show as "Skipped"
  const cw::test::SanitizerReports reports;
  const int failures = Catch::Session().run(argc, argv);
  const std::string reported = reports.text();
  std::cerr << reported;
  if (failures != 0 || !reported.empty()) return 1;
  return cw::test::any_test_skipped() ? skipped : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
