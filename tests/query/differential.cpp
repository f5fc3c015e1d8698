// Random queries over random databases: push-down, plain scans and the loaded dump must agree.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/random/agreement.hpp"
#include "tests/support/random/setting.hpp"

namespace cw::test {
namespace {

constexpr size_t queries_a_database = 60;

void set_up(const Database& database, Setting& setting, Dice& dice) {
  database.execute(setting.sql);
  const auto write_knowledge = [&] {
    database.folder().write("knowledge.trig", with_prefixes("\n" + setting.knowledge));
  };
  setting.options = setting.options + Words{"--ak", "knowledge.trig"};
  write_knowledge();
  if (!contains(setting.options, "--data-only") && dice.chance(60)) {
    const auto data = printed_graph(database, setting.options + Words{"dump", "--data-only"});
    setting.knowledge += random_facts(data, dice);
    write_knowledge();
  }
}

// Prints what it takes to repeat a failure by hand, since Catch would wrap the lines.
bool all_agree(Engine engine, size_t seed, QueryTally& tally) {
  const Database database(engine);
  Dice dice(seed * all_engines.size() + static_cast<size_t>(engine));
  Setting setting = random_setting(engine, dice);
  Words complaints;
  try {
    set_up(database, setting, dice);
    complaints = complaints_about(database.folder(), database.source() + setting.options, seed,
                                  queries_a_database, tally);
  } catch (const Error& error) {
    complaints = {std::string("=== ") + error.what()};
  }
  if (complaints.empty()) return true;
  fmt::print("=== Seed {} on {}\n--- sql\n{}--- knowledge.trig\n{}--- options\n'{}'\n{}\n", seed,
             name_of(engine), setting.sql, setting.knowledge, join(setting.options, "' '"),
             join(complaints, "\n"));
  return false;
}

}  // namespace

TEST_CASE("random queries get the same answers with push-down, without it, and over the dump") {
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t count = number_from_environment("CROSS_WRAP_DATABASES", 8);
  for (const Engine engine : all_engines) {
    SECTION(name_of(engine)) {
      QueryTally tally;
      for (size_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        CHECK(all_agree(engine, seed, tally));
      }
      fmt::print("{}: {} random queries, {} with answers\n", name_of(engine), tally.queries,
                 tally.answered);
      CHECK(tally.answered * 3 > tally.queries * 2);
    }
  }
}

}  // namespace cw::test
