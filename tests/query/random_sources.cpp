// Random databases on different engines as one graph: the dump must be what each gives alone, with
// what the knowledge that relates them entails, and random queries must agree with that dump.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/r2rml/random_mapping.hpp"
#include "tests/support/random/setting.hpp"
#include "tests/support/random/trial.hpp"
#include "tests/support/reasoning/small_database.hpp"

namespace cw::test {
namespace {

// Each source's own --where, --exclude and declared keys, and one view for all.
void with_awkward_types(Trial& trial, const std::vector<Engine>& engines) {
  const Words view{trial.dice.chance(50) ? "--view=direct" : "--view=cross"};
  trial.add_options(view);
  for (const Engine engine : engines) {
    const Setting setting = random_setting(engine, trial.dice);
    const std::string name = trial.next_name();
    const Database& database = trial.add_source(engine, setting.sql);
    const std::string declarations = trial.write(
        name + ".ttl", "@base <" + database.base() + "> . " + with_prefixes(setting.knowledge));
    Words own{"--ak", declarations, "--data-only"};
    trial.add_options({"--ak", declarations});
    for (size_t i = 0; i < setting.options.size(); ++i) {
      if (!is_one_of(setting.options[i], {"--where", "--exclude"})) continue;
      own = own + Words{setting.options[i], setting.options[i + 1]};
      trial.add_options({setting.options[i], name + "/" + setting.options[i + 1]});
    }
    trial.expected.merge(dumped_dataset(database.command(view + own)));
  }
  trial.check_data();
}

// A key makes one individual of the rows of several sources that share a value.
void with_knowledge(Trial& trial, const std::vector<Engine>& engines) {
  const Words view{"--view=direct"};
  const std::string column = trial.dice.one_of({"id", "id", "a", "n"});
  std::string axioms = trial.dice.maybe(70, "ex:Person owl:hasKey (ex:key) .\n");
  trial.add_options(view);
  for (const Engine engine : engines) {
    const SmallDatabase small = small_database(engine, trial.dice);
    const Database& database = trial.add_source(engine, small.sql);
    trial.expected.merge(dumped_dataset(database.command(view + Words{"--data-only"})));
    const SmallTable table = trial.dice.pick(small.tables);
    if (!table.has_key) continue;
    axioms +=
        fmt::format("<{0}> rdfs:subClassOf ex:Person . <{0}#{1}> rdfs:subPropertyOf ex:key .\n",
                    database.base() + table.name, column);
  }
  trial.check_data();
  trial.check_entailments(axioms + model::random_axioms_over(trial.expected, trial.dice));
}

}  // namespace

TEST_CASE("random sources on several engines are one graph, in dumps and queries") {
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t count = number_from_environment("CROSS_WRAP_DATABASES", 4);
  QueryTally tally;
  for (size_t seed = first; seed < first + count; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    const auto engines = trial.several_engines();
    CHECK(trial.passes(
        tally, [&] { (seed % 2 == 0 ? with_awkward_types : with_knowledge)(trial, engines); }));
  }
  fmt::print("{} random queries, {} with answers\n", tally.queries, tally.answered);
  CHECK(tally.answered * 2 > tally.queries);
}

}  // namespace cw::test
